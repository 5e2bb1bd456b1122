# Every construct of the first release. With any later one, running it prints stored.txt.
// A second kind of comment.
/* And a
   third. */
import imported.boot
import "imported.syd"

let port env STORED_UNSET or 8080
let peers [a, b]

configure Leaf root
  construct name: root
  with peer configure Leaf inner construct inner end
  with owned configure probe::Leaf construct owned end
  call open
  finally close
  finally set_size 3
end

configure Leaf::twice "odd.name" construct ab end
configure com.acme.Twig twig construct twig with child reference root end
configure north::Twin end
configure Factory made with size 2 with colour red with peer reference root end
configure Pick construct port: reference port construct host: localhost end
configure Pick construct 1 end
configure Pick construct "1" end
configure Pick construct 1.5 end
configure Pick construct reference twig end

configure Show
  with text localhost:8080
  with text #ff0000
  with text env
  with text "two \"quoted\" \\ words
on two lines"
  with text @"C:\temp"@
  with text @@"a "@ b"@@
  with text escaped "a\tb\n\0\{324}"
  with text env STORED_SET
  with text reference imported
  with text reference "odd.name".name
  with text text "@port:@for[peer in @peers]{ @peer}@if[@answer]{ @twice[2]} @@ @|port + 1|"
  with int eval "twice(port) + len(peers)"
  with int reference answer
  with int reference root.length
  with int -42
  with int 1_000
  with int 0xff
  with int 0b10
  with int 010
  with real .5
  with real -1.5e3
  with real -Inf
  with real NaN
  with flag Yes
  with flag off
  with letter x
  with level VeryLoud
  with mode read|append
  with time 1m1.5s
  with maybe null
  with maybe 4
  with endpoint example.org:80
  with max-size 7
  with "Tag" added
  with bytes @[0, 128]
  with bytes @x[4a 2b]
  with bytes @b[1010_0001]
  with ints [1 2, 3,]
  with ints "[4,5]"
  with ints []
  with grid [[1, 2], [3, 4]]
  with leaves [reference root, configure Leaf construct listed end]
  with table { Accept: text/html, "X Id": 7, reference imported: reference port, "last": one }
  with limits configure Limits construct 5 with tags a with tags b end
  call hello
  call pair key 1
  call pair "two words" reference port
end

configure Leaf construct last with size env STORED_UNSET or reference port end
