#include "reflect/screening.hpp"

#include "reflect/statements.hpp"
#include "reflect/trials.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

using Role = Member::Role;

// The functions are templates, so that an error in what they instantiate leads back to the line that names them.
// A class that is also made from a number, as a JSON value is, is not string-like: a file's 5 would become "5".
constexpr std::string_view helpers = R"(namespace bootstrap_trials {
namespace detail = ::bootstrap::detail;
struct Host {};
template <class P> void parameter() { (void)detail::member_method_of<Host, void (Host::*)(P)>; }
template <class R> void result() { (void)detail::member_method_of<Host, R (Host::*)()>; }
template <class F> void field() { (void)detail::field_of<F>; }
template <class T> void copy() { if constexpr (detail::is_copyable<T>) (void)&detail::if_this_copy_fails_set_bootstrap_move_only<T>; }
template <class T, class... P> void construct() { (void)detail::constructor_of<T, P...>; }
template <class T> void from_text() { (void)detail::factory_of<T, detail::FromText<T>>; }
template <class T> concept MadeFromNumber = std::is_convertible_v<int, T> && requires(void (&take)(T)) { take({100000}); };
template <class T> concept Text = detail::MadeFromText<T> && detail::form_of<T> == detail::Form::plain && detail::kind_of<T> == detail::Kind::object && detail::is_copyable<T> && !MadeFromNumber<T>;
template <class T, class... P> concept Made = detail::Constructible<T, P...> || (std::is_aggregate_v<T> && requires { T{std::declval<P>()...}; });
template <class T> concept Destroyed = std::is_destructible_v<T> || detail::Counted<T>;
template <class T> concept Object = detail::Complete<T> && detail::kind_of<T> == detail::Kind::object;
template <class P> concept Passable = detail::is_passable<P>;
template <class F> concept Value = detail::is_value<std::remove_cv_t<F>>;
template <class R> concept Returnable = detail::Returnable<R>;
template <class R, class T> concept Makes = detail::Makes<R, T>;
})";

// Gathers the trials of one round. The members that need the same code share one line, and so its failure.
class Round {
 public:
  explicit Round(const Model& model) {
    for (const std::string& type : model.move_only) lines_.push_back({move_only_trait(type)});
    for (const std::string_view line : split(helpers, '\n')) lines_.push_back({std::string(line)});
  }

  using Consequence = std::function<void(const std::string&)>;

  void require(const std::string& condition, Consequence consequence) {
    add(fmt::format("static_assert(bootstrap_trials::{});", condition), std::move(consequence));
  }

  void instantiate(const std::string& helper, Consequence consequence) {
    evaluate("&bootstrap_trials::" + helper, std::move(consequence));
  }

  void evaluate(const std::string& expression, Consequence consequence) {
    add(fmt::format("namespace {{ void trial() {{ (void)({}); }} }}", expression), std::move(consequence));
  }

  Listing finish() { return std::move(lines_); }

 private:
  void add(const std::string& code, Consequence consequence) {
    const auto [known, is_new] = positions_.try_emplace(code, lines_.size());
    if (is_new) {
      lines_.push_back(
          {replace_all(code, "void trial()", fmt::format("void trial_{}()", lines_.size())), std::move(consequence)});
      return;
    }
    Consequence& all = lines_[known->second].on_failure;
    all = [earlier = std::move(all), later = std::move(consequence)](const std::string& reason) {
      earlier(reason);
      later(reason);
    };
  }

  Listing lines_;
  std::map<std::string, std::size_t> positions_;
};

Round::Consequence drop(Member& member, std::string reason = {}, std::size_t from_arity = 0) {
  return [&member, reason = std::move(reason), from_arity](const std::string& error) {
    // Any other error than the assertion's own has its own reason, such as a private name.
    member.leave_out(!reason.empty() && contains(error, "static assertion failed") ? reason : error, from_arity);
  };
}

template <class Visit>
void for_each_member(Model& model, Visit visit) {
  for (Class& type : model.classes) {
    for (Member& member : type.members) {
      if (type.reason.empty() && member.is_taken()) visit(type, member);
    }
  }
}

// Those of the longest form that is still taken.
std::size_t arity_of(const Member& member) {
  for (const Form& form : member.forms) {
    if (form.is_taken()) return form.arity;
  }
  return 0;
}

void ask_of_member(Round& round, const Class& owner, Member& member) {
  const auto unpassable = [](const std::string& type) { return "no value in a file can stand for " + type; };
  for (std::size_t i = 0; i < arity_of(member); ++i) {
    const std::string& type = member.parameters[i].type;
    round.require(fmt::format("Passable<{}>", type), drop(member, unpassable(type), i + 1));
  }
  if (member.role == Role::constructor) {
    round.require(fmt::format("Destroyed<{}>", owner.type),
                  drop(member,
                       "the destructor is not public; if the class counts its references, say so with "
                       "bootstrap::counted_by in one of the headers"));
    if (member.is_implicit && member.parameters.empty())
      round.require(fmt::format("Made<{}>", owner.type), drop(member, no_default_constructor));
  } else if (member.role == Role::field) {
    round.require(fmt::format("Value<{}>", member.result), drop(member, unpassable(member.result)));
  } else if (member.role == Role::factory) {
    round.require(fmt::format("Makes<{}, {}>", member.result, owner.type),
                  drop(member, "it is static, and does not return the class"));
  } else if (member.role == Role::method && !member.result.empty()) {
    round.require(fmt::format("Returnable<{}>", member.result),
                  drop(member, "it returns a class that the headers only declare: " + member.result));
  }
}

// What the type traits can tell.
Listing questions(Model& model) {
  Round round(model);
  for (Class& type : model.classes) {
    if (!type.reason.empty()) continue;
    round.require(fmt::format("Object<{}>", type.type),
                  [&type](const std::string&) { type.reason = "a file gives it as a value, or it cannot be named"; });
  }
  for_each_member(model, [&](const Class& owner, Member& member) { ask_of_member(round, owner, member); });
  for (const std::string& type : model.values) {
    round.require(fmt::format("Object<{}>", type), [&model, type](const std::string&) { model.values.erase(type); });
  }
  for (const std::string& type : model.string_likes) {
    round.require(fmt::format("Text<{}>", type),
                  [&model, type](const std::string&) { model.string_likes.erase(type); });
  }
  return round.finish();
}

// Only compiling the copy tells that a class with a vector of unique_ptr has none.
Listing copies(Model& model) {
  Round round(model);
  for (const std::string& type : model.values) {
    round.instantiate(fmt::format("copy<{}>", type), [&model, type](const std::string&) {
      model.values.erase(type);
      model.move_only.insert(type);
    });
  }
  return round.finish();
}

// The types come first, so that one whose code does not compile takes all its members along in one round.
Listing uses(Model& model) {
  Round round(model);
  for_each_member(model, [&](const Class& /*owner*/, Member& member) {
    for (std::size_t i = 0; i < arity_of(member); ++i) {
      round.instantiate(fmt::format("parameter<{}>", member.parameters[i].type), drop(member, {}, i + 1));
    }
    if (member.role == Role::field) round.instantiate(fmt::format("field<{}>", member.result), drop(member));
    if (member.role == Role::method && !member.result.empty())
      round.instantiate(fmt::format("result<{}>", member.result), drop(member));
  });
  for (const std::string& type : model.string_likes) {
    round.instantiate(fmt::format("from_text<{}>", type),
                      [&model, type](const std::string&) { model.string_likes.erase(type); });
  }
  for_each_member(model, [&](const Class& owner, Member& member) {
    for (Form& form : member.forms) {
      if (!form.is_taken()) continue;
      const auto drop_form = [&form](const std::string& reason) {
        if (form.is_taken()) form.reason = reason;
      };
      if (member.role != Role::constructor) {
        round.evaluate(access_to(owner, member, form.arity), drop_form);
      } else {
        round.instantiate(fmt::format("construct<{}{}{}>", owner.type, form.arity > 0 ? ", " : "",
                                      parameter_types(member, form.arity)),
                          drop_form);
      }
    }
  });
  return round.finish();
}

}  // namespace

void screen(Model& model, Unit& unit) {
  const Compile compile = [&](const std::string& text) {
    unit.parse(text);
    return unit.errors();
  };
  try_lines(questions(model), compile);
  settle([&] { return copies(model); }, compile);
  settle([&] { return uses(model); }, compile);
}

}  // namespace bootstrap::detail::reflect
