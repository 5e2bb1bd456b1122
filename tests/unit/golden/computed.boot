let port 8080
import parts/mistyped.syd
import parts/with_class.syd
configure Show
  with Text text "on @prot, @|port / 0|"
  with Int eval "[1, 2][port]"
  with U8 eval "port - 1"
end
