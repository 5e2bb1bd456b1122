configure xml::Document menu
  call load "<menu><soup/><fish/><cake/></menu>"
  call remove fish
  call print indent: "  " encoding: utf8
  finally remove_children
end
