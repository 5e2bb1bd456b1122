# The values that came after the first release. Running it prints values.txt.
import script.syd

configure Leaf ear construct ear end

configure Emitter
  with on_text reference ear.notify
  with on_done reference ear.open
  with measure reference ear.length
  call fire hello
end
configure Emitter with on_text null call fire nobody end

configure Show
  with limits { max_size: 3, tags: [a, b] }
  with limits [4, small, 2s]
  with text text "@|concat(shape)|"
  with int eval "shape.area()"
  with ints reference numbers
end

configure Widget
  with responses [{ id: ok, label: "Go on", look: suggested }, [no, Stop]]
end

configure Holder with limits.label inner with limits.tags one call show end

configure Kinds
  with either 7
  with either true
  with either "7"
  with wide "zoë"
  with when 2027-03-01T12:00:00Z
  with when 2027-03-01T13:00+01:00
  with when 2027-03-01
end

# Overloads that used to tie.
configure Tie construct 1 end
configure Tie construct 5_000_000_000 end
configure Near
  with t 1
  with T 1
  call text word
  call whole 1
  call whole 5_000_000_000
  call real 1.5
  call leaf reference ear
end
