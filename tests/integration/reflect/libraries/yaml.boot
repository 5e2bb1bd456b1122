# Writes a document.
configure YAML::Emitter out
  with Indent 4
  call SetLocalValue BeginMap
  call Write name
  call Write shop
  call Write ports
  call SetLocalValue BeginSeq
  call Write "80"
  call Write "443"
  call SetLocalValue EndSeq
  call SetLocalValue EndMap
end
configure Print construct reference out.c_str end
