#include <algorithm>
#include <tuple>

#include "catalog/spelling.hpp"
#include "fit/compounds.hpp"
#include "fit/passage.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// Null if the method does not fit.
std::shared_ptr<MethodCall> plan_call(const Action& method, const Signature& signature, const Catalog& catalog) {
  const Function& function = *method.function;
  if (function.arity > signature.arity || method.is_ambiguous) return nullptr;
  auto call = std::make_shared<MethodCall>();
  for (std::size_t i = 0; i < function.arity; ++i) {
    std::optional<Passage> passage =
        find_passage(signature.parameters[i], function.parameters[i], Direction::argument, catalog);
    if (!passage) return nullptr;
    call->arguments.push_back(std::move(*passage));
  }
  if (signature.result.type != nullptr) {
    call->result = find_passage(function.returns, signature.result, Direction::result, catalog);
    if (!call->result) return nullptr;
  }
  call->function = method.routine->function;
  call->callable = method.routine->callable;
  call->self = method.self;
  call->signature = &signature;
  return call;
}

struct Candidate {
  // Less is better: the most arguments, the fewest conversions, and then as for any call.
  [[nodiscard]] auto order(std::string_view name) const {
    const auto converts = [](const Passage& passage) { return !same_type(*passage.from, *passage.to); };
    const std::vector<Passage>& arguments = call->arguments;
    const auto by_reference =
        std::count_if(method->function->parameters, method->function->parameters + arguments.size(),
                      [](Parameter parameter) { return parameter.passing == Passing::const_reference; });
    return std::tuple(call->signature->arity - arguments.size(),
                      std::count_if(arguments.begin(), arguments.end(), converts), method->distance,
                      !is_spelled(*method, name), by_reference, method->function->is_const);
  }

  const Action* method;
  std::shared_ptr<MethodCall> call;
};

std::string with_result(const Action& method) {
  const Parameter result = method.function->returns;
  return (result.type != nullptr ? spelled(result) : "void") + " " + signature_of(method) +
         (method.function->is_const ? " const" : "");
}

class MethodChooser {
 public:
  MethodChooser(Matcher& matcher, const Signature& signature) : matcher_(matcher), signature_(signature) {}

  void consider(std::uint32_t slot, std::string_view name) {
    const ObjectInfo& object = matcher_.object_in(slot);
    const MemberGroup* group = object.registered != nullptr ? object.registered->members().find(name) : nullptr;
    if (group == nullptr || !best.empty()) return;
    receiver = slot;
    for (const Action* method : group->methods) {
      all.push_back(method);
      const Candidate candidate{method, object.is_const && !method->function->is_const
                                            ? nullptr
                                            : plan_call(*method, signature_, matcher_.catalog())};
      if (candidate.call == nullptr || (!best.empty() && best[0].order(name) < candidate.order(name))) continue;
      if (!best.empty() && candidate.order(name) < best[0].order(name)) best.clear();
      best.push_back(candidate);
    }
  }

  Overloads all;
  std::vector<Candidate> best;
  std::uint32_t receiver = 0;

 private:
  Matcher& matcher_;
  const Signature& signature_;
};

}  // namespace

bool match_callback(Matcher& matcher, const Operand& operand, const Type& type, Use use, Match& result) {
  if (type.signature == nullptr) return matcher.fail(Misfit::wrong_kind, operand, type);
  MethodChooser chooser(matcher, *type.signature);
  const bool is_object = operand.kind == Operand::Kind::object;
  if (operand.kind == Operand::Kind::method) chooser.consider(operand.slot, operand.text);
  if (is_object && !operand.items.empty()) chooser.consider(operand.items[0].slot, operand.text);
  if (is_object && !chooser.best.empty()) matcher.findings().claims.emplace_back(Claim::Kind::bound, operand);
  if (is_object) chooser.consider(operand.slot, call_operator);
  if (chooser.all.empty()) return matcher.fail(Misfit::wrong_kind, operand, type);

  if (chooser.best.size() != 1) {
    std::vector<std::string> candidates;
    candidates.reserve(chooser.all.size());
    for (const Candidate& tied : chooser.best) candidates.push_back(with_result(*tied.method));
    for (const Action* method : chooser.best.empty() ? chooser.all : Overloads())
      candidates.push_back(with_result(*method));
    return matcher.fail(chooser.best.empty() ? Misfit::wrong_signature : Misfit::ambiguous, operand, type,
                        join(candidates, "\n"));
  }
  const Use use_of_object = chooser.best[0].method->function->is_const ? Use::read : Use::change;
  matcher.findings().claims.emplace_back(Claim::Kind::object, object_at(chooser.receiver, operand.place),
                                         use_of_object);
  const std::shared_ptr<MethodCall>& call = chooser.best[0].call;
  matcher.storage().constants.emplace_back(call);
  // Between callbacks, the one whose arguments the method takes as they are.
  const auto order = chooser.best[0].order({});
  result.rank = ranks::of_callback(std::get<0>(order), std::get<1>(order) > 0,
                                   type.signature->result.type == nullptr && call->function->returns.type != nullptr);
  return matcher.match_made(operand, type, type.makers[1], nullptr, method_argument(chooser.receiver, *call), use,
                            result);
}

}  // namespace bootstrap::detail
