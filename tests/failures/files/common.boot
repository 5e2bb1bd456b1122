let size 3
let motto env BOOTSTRAP_TEST_UNSET or "a motto that is too long for a short string"

configure Node größe
  construct reference motto
  with use reference root
  with own configure Node end
  call start
  finally stop
end
