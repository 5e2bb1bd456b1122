# Each stored settings file gives all of these. Running it with one after the other prints settings.txt.
let plain unset
let single unset
let double unset
let long unset
let folder unset

define Door
  takes width or 0
  configure Show with int reference width end
end

configure Show with texts [reference plain, reference single, reference double, reference long, reference folder] end
configure Leaf leaf construct name: unset end
configure Holder holder call show end
configure Door door end
