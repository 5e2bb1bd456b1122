#include "reflect/reader.hpp"

#include <algorithm>
#include <stdexcept>

#include "reflect/comments.hpp"
#include "reflect/enums.hpp"
#include "reflect/members.hpp"
#include "reflect/spelling.hpp"
#include "reflect/syntax.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

constexpr const char* excluded = "it is excluded";

// As a file tells forms apart. A shorter one that is also another overload is ambiguous in C++.
std::string key_of(const Member& member, std::size_t arity) {
  std::string key = member.name + member.qualifiers;
  for (std::size_t i = 0; i < arity; ++i) key.append(";").append(member.parameters[i].type);
  return key;
}

// A class's own member hides an inherited one with the same parameters.
void drop_hidden(std::vector<Member>& members) {
  std::set<std::string> seen;
  std::erase_if(members, [&](const Member& member) {
    return member.is_taken() && !seen.insert(key_of(member, member.parameters.size())).second;
  });
}

// One reading of the headers. It is complete once it has asked the probes nothing new.
class Reader {
 public:
  Reader(Selection& selection, Probes& probes, Linkage* linkage)
      : selection_(selection), probes_(probes), linkage_(linkage) {}

  Model read(const Choices& choices) {
    for (const std::string& name : choices.templates) {
      model_.left_out[name] = "it is a template; an alias of an instance is taken";
    }
    for (const Choice& choice : choices.types) choose(choice);
    // Reading a class adds those that it needs.
    for (std::size_t i = 0; i < model_.classes.size(); ++i) read_class(model_.classes[i], types_[i]);
    std::erase_if(model_.classes, [](const Class& type) { return type.reason == excluded && !type.is_required; });
    return std::move(model_);
  }

 private:
  void choose(const Choice& choice) {
    if (choice.type.kind == CXType_Enum) return add_enum(choice.type);
    const bool is_excluded = selection_.excludes(choice.name);
    if (is_excluded) model_.left_out[choice.name] = excluded;
    if (is_excluded && !choice.is_required) return;
    Class& type = add_class(choice.type, choice.name);
    type.is_required |= choice.is_required;
    if (is_excluded) type.reason = excluded;
    if (type.doc.empty()) type.doc = choice.doc;
  }

  Class& add_class(CXType given, const std::string& name) {
    const CXType type = canonical(clang_getUnqualifiedType(given));
    const auto [known, is_new] = positions_.try_emplace(usr_of(clang_getTypeDeclaration(type)), model_.classes.size());
    if (is_new) {
      model_.classes.emplace_back().type = spelled(type).empty() ? name : spelled(type);
      types_.push_back(type);
    }
    Class& result = model_.classes[known->second];
    const bool is_named = std::find(result.names.begin(), result.names.end(), name) != result.names.end();
    if (!is_named && (is_new || name != result.type || !contains(name, "<"))) result.names.push_back(name);
    return result;
  }

  void add_enum(CXType type) {
    const std::string name = spelled(clang_getUnqualifiedType(type));
    if (name.empty() || !seen_.insert(name).second || selection_.excludes(name)) return;
    Enum result = read_enum(clang_getTypeDeclaration(type), name);
    if (!result.enumerators.empty()) model_.enums.push_back(std::move(result));
  }

  void read_class(Class& result, CXType type) {
    if (selection_.excludes(result.type)) model_.left_out[result.names[0]] = result.reason = excluded;
    if (!result.reason.empty()) return;
    const std::optional<Body> body = probes_.body_of(type);
    if (!body) {
      result.reason = contains(result.type, "<") ? "the template cannot be instantiated so" : "it is only declared";
      return;
    }
    const CXCursor owner = definition_of(type);
    if (result.doc.empty() && linkage_ != nullptr)
      result.doc = doc_of(is_null(pattern_of_class(owner)) ? owner : pattern_of_class(owner));
    if (const std::string missing = linkage_ != nullptr ? linkage_->to_identify(type) : ""; !missing.empty()) {
      result.reason = not_linked(missing);
    }
    add_bases(result, *body);
    for (const Body::Entry& entry : body->members) add_member(result, entry, owner);
    for (Member& member : implicit_constructors(*body, owner, linkage_)) {
      exclude_if_asked(result, member, name_of(owner));
      result.members.push_back(std::move(member));
    }
    drop_hidden(result.members);
    const auto is_plain = [](CXCursor field) {
      return clang_Cursor_isBitField(field) == 0 && !name_of(field).empty() && !contains(name_of(field), "(");
    };
    const std::vector<CXCursor> fields = fields_of(type);
    result.is_plain_aggregate = body->is_aggregate && body->bases.empty() && owner.kind != CXCursor_UnionDecl &&
                                !fields.empty() && std::all_of(fields.begin(), fields.end(), is_plain);
  }

  // A base that is not registered cuts the chain, so its own bases are named as well.
  void add_bases(Class& result, const Body& body) {
    for (const CXType base : body.bases) {
      const std::string name = spelled(base);
      const bool is_linked = linkage_ == nullptr || linkage_->to_identify(base).empty();
      const bool is_internal = is_standard(definition_of(base)) && contains(name, "::_");
      if (!name.empty() && is_linked && !is_internal) result.bases.push_back(name);
      if (!name.empty() && is_linked && !is_standard(definition_of(base)) && !selection_.excludes(name)) {
        add_class(base, name);
      } else if (const std::optional<Body> next = probes_.body_of(base)) {
        add_bases(result, *next);
      }
    }
  }

  void add_member(Class& result, const Body::Entry& entry, CXCursor owner) {
    std::optional<Member> member = read_member(entry, owner, linkage_);
    if (!member) return;
    exclude_if_asked(result, *member, name_of(owner));
    if (member->is_taken() && result.reason.empty()) {
      for (const CXType type : types_in(entry.declaration)) add_needs(type, true, result.type);
    }
    result.members.push_back(std::move(*member));
  }

  void exclude_if_asked(const Class& owner, Member& member, const std::string& class_name) {
    const std::string& name = member.role == Member::Role::constructor ? class_name : member.name;
    std::vector<std::string> owners = owner.names;
    owners.push_back(owner.type);
    for (const std::string& one : owners) member.is_excluded |= selection_.excludes(fmt::format("{}::{}", one, name));
    if (member.is_excluded) member.forms = {{member.parameters.size(), excluded}};
  }

  void add_needs(CXType type, bool is_value, const std::string& user) {
    if (type.kind == CXType_Enum) return add_enum(type);
    const CXCursor declaration = clang_getTypeDeclaration(type);
    const bool holds_parts = type.kind != CXType_Pointer && !is_reference(type) && name_of(declaration) != "shared_ptr";
    for (const CXType part : parts_of(type)) add_needs(part, holds_parts, user);
    if (type.kind != CXType_Record || is_standard(declaration)) return;
    const std::string name = spelled(clang_getUnqualifiedType(type));
    if (name.empty()) return;
    if (is_value) model_.values.insert(name);
    if (name == user || !seen_.insert(name).second || selection_.excludes(name)) return;
    const std::optional<Body> body = probes_.body_of(canonical(clang_getUnqualifiedType(type)));
    if (!body) return;
    if (may_be_string_like(*body, type)) model_.string_likes.insert(name);
    if (is_data(*body)) add_class(type, name);
  }

  bool is_data(const Body& body) {
    const auto is_field = [](const Body::Entry& entry) { return entry.declaration.kind == CXCursor_FieldDecl; };
    bool has_fields = std::any_of(body.members.begin(), body.members.end(), is_field);
    for (const CXType base : body.is_aggregate && !has_fields ? body.bases : std::vector<CXType>()) {
      const std::optional<Body> next = probes_.body_of(base);
      has_fields |= next && is_data(*next);
    }
    return body.is_aggregate && has_fields;
  }

  // The trials tell whether it is. Here it is only known whether its constructors from text would link.
  bool may_be_string_like(const Body& body, CXType type) {
    if (linkage_ == nullptr || !linkage_->to_pass(type).empty()) return false;
    return !body.is_aggregate && std::all_of(body.members.begin(), body.members.end(), [&](const Body::Entry& entry) {
      if (entry.declaration.kind != CXCursor_Constructor) return true;
      const std::string first = written(clang_getArgType(canonical(clang_getCursorType(entry.declaration)), 0));
      const bool takes_text = contains(first, "std::string") || first == "const char*";
      return !takes_text || linkage_->to_construct(definition_of(type), entry.declaration).empty();
    });
  }

  Selection& selection_;
  Probes& probes_;
  Linkage* linkage_;
  Model model_;
  std::deque<CXType> types_;                      // of the classes
  std::map<std::string, std::size_t> positions_;  // of the classes
  std::set<std::string> seen_;
};

}  // namespace

Model read_headers(Unit& unit, Selection& selection, Definitions& definitions) {
  Probes probes(unit);
  // The readings that only find the questions can do without the linker's view, which is the slow part.
  do {
    Reader(selection, probes, nullptr).read(selection.choose(unit, probes));
  } while (probes.answer());

  const Choices choices = selection.choose(unit, probes);
  if (!choices.errors.empty()) throw std::runtime_error(join(choices.errors, "\n"));
  Linkage linkage(definitions);
  return Reader(selection, probes, &linkage).read(choices);
}

}  // namespace bootstrap::detail::reflect
