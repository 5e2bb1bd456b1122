# Valid syntax that a list of keywords would colour wrongly. The classes do not exist.
let env env
let "two words" "a
  # no comment
  end"
let glob /*.txt /* a comment */ let next #fff
let port env "MY PORT" or env PORT or //share
let ports env PORTS
  or [1, 2]
let words [ with end ]
let late
  5
import /* here */ a.boot//b
let raw @@"a "@ b"@@# a comment
let bytes @x[4a 2b # a comment
  ff]
let größe 1_000

define define
  takes takes or or
  takes in
  configure reference reference end
end

for in in [in, for, end] barrier end
for key "the value" in { a: b, "c d":e, [f]: {g: #h}, reference i: env J or k, configure L end : 1 }
  autowire
end

if reference a.b
elif eval @"a == "b""@
else
  extend text "@a".b with c d end
  extend "a b".c finally stop end
end

configure finally finally end
configure A let end
configure
  B
  b
end
configure reference bus.topic orders construct orders end
configure reference text "@a".make text "@|a|_made" end
configure "my class" "my name"
  construct C:
  construct "max size": 4
  construct label: /* a comment */ reference all<ns::Base>
  construct #1
  construct end construct call
  with with with with y 1
  with end end with a reference with b configure with c escaped with d eval
  with source env # a comment
  with host [::1] with address [::1]:80 with open [ with close ]
  with "a b".c-d [a,b]
  with list [ reference a, reference "b c".d, env, text "@a", configure C with x 1 end, configure D call f 1 end]
  with lines [
    a # a comment
    [b] { c: d }
  ]
  with peer reference finally with z 1
  call call if let
    else a: 1 b:2 configure E end after
  call /* a comment */ f /* another */a **/ b
  call write text escaped "@a\n" text plain
  call f [ end, a ]
  finally end
  finally finally
end
