// The faults of a Document.

#include <algorithm>
#include <cstring>
#include <utility>
#include <vector>

#include "formats/xml/document.hpp"
#include "formats/xml/entities.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::xml {
namespace {

using namespace std::string_view_literals;

// In document order, without recursion.
pugi::xml_node next_node(pugi::xml_node node) {
  if (const pugi::xml_node child = node.first_child()) return child;
  for (; node; node = node.parent()) {
    if (const pugi::xml_node sibling = node.next_sibling()) return sibling;
  }
  return {};
}

// After a failed parse the tree holds what was read. The innermost element that no end tag follows is still open.
pugi::xml_node open_element(const pugi::xml_document& tree, const Document& document, std::size_t stop) {
  std::vector<pugi::xml_node> path;
  for (pugi::xml_node node = tree.last_child(); node.type() == pugi::node_element; node = node.last_child()) {
    path.push_back(node);
  }
  if (path.empty()) return {};
  const std::string_view text = document.source().text().substr(0, stop);
  std::size_t at = document.span_of(path.back()).end;
  const auto close_one = [&] { path.resize(std::max<std::size_t>(path.size(), 2) - 1); };
  if (const std::size_t next = text.find('<', at); contains(text.substr(std::min(at, stop), next - at), "/>")) {
    close_one();
  }
  for (at = text.find('<', at); at != std::string_view::npos; at = text.find('<', at + 1)) {
    if (text.substr(at).starts_with("<!--")) at = std::min(text.find("-->", at), text.size());
    if (text.substr(at).starts_with("</") && contains(text.substr(at), ">")) close_one();
  }
  return path.back();
}

// Visits each tag or declaration as the text from its '<' on, and each comment whole. CDATA, instructions and the
// quoted literals of a DOCTYPE may hold anything, and are passed over.
template <class Visit>
void scan_markup(std::string_view text, bool is_doctype, const Visit& visit) {
  const std::string_view starts = is_doctype ? "<\"'" : "<";
  for (std::size_t at = text.find_first_of(starts); at != std::string_view::npos; at = text.find_first_of(starts)) {
    text.remove_prefix(at);
    const auto [opener, closer] = text.starts_with("<!--")        ? std::pair("<!--"sv, "-->"sv)
                                  : text.starts_with("<![CDATA[") ? std::pair("<![CDATA["sv, "]]>"sv)
                                  : text.starts_with("<?")        ? std::pair("<?"sv, "?>"sv)
                                  : text[0] != '<'                ? std::pair(text.substr(0, 1), text.substr(0, 1))
                                                                  : std::pair("<"sv, ""sv);
    const std::size_t end = text.find(closer, opener.size());
    if (end == std::string_view::npos) return;
    if (closer.empty() || closer == "-->") visit(closer.empty() ? text : text.substr(0, end + closer.size()));
    text.remove_prefix(end + closer.size());
  }
}

// As `&#13;` is, which some writers put at the end of each line.
bool is_blank_text(std::string_view text) {
  for (text = trim(text); text.starts_with("&#");) {
    const Entity entity = read_entity(text);
    if (entity.code > ' ' || entity.code == 0) return false;
    text = trim(text.substr(entity.spelling.size()));
  }
  return text.empty();
}

std::string_view advice_for(pugi::xml_parse_status status) {
  switch (status) {
    case pugi::status_bad_attribute:
      return "expected an attribute such as name=\"value\", with its closing quote";
    case pugi::status_bad_start_element:
      return "expected an attribute, '>' or '/>'";
    case pugi::status_bad_end_element:
      return "expected '>' to close this end tag";
    case pugi::status_bad_comment:
      return "a comment starts with '<!--' and ends with '-->'";
    case pugi::status_bad_cdata:
      return "a CDATA section starts with '<![CDATA[' and ends with ']]>'";
    case pugi::status_bad_doctype:
      return "this DOCTYPE is malformed or out of place";
    case pugi::status_bad_pi:
      return "a declaration starts with '<?' and a name, and ends with '?>'";
    default:
      return "expected an element's name after '<'; in text, write '&lt;'";
  }
}

}  // namespace

bool Document::report_odd_character(std::size_t offset) {
  const Character odd = first_character(source_.text().substr(offset));
  const Span span{narrow(offset), narrow(offset + odd.size)};
  if (odd.code >= U'‘' && odd.code <= U'‟') {
    error(Code::odd_character, span, "curly quotes do not quote a value").note("write straight quotes: \"...\"");
  } else if (is_unusual_space(odd.code)) {
    error(Code::odd_character, span,
          fmt::format("{} ({}) is no blank in XML", odd.code == 0xA0 ? "a no-break space" : "this space",
                      code_point_name(odd.code)))
        .note("write an ordinary space");
  } else {
    return false;
  }
  return true;
}

void Document::report_malformed(const pugi::xml_parse_result& result) {
  const std::string_view text = source_.text();
  if (result.status == pugi::status_out_of_memory) {
    error(Code::limit, {}, "this file has more elements than memory can hold");
    return;
  }
  std::size_t offset = std::min(static_cast<std::size_t>(result.offset), text.size());
  while (offset > 0 && offset < text.size() && is_continuation(text[offset])) --offset;
  if (result.status == pugi::status_end_element_mismatch) {
    const std::size_t tag = text.rfind("</", offset);
    const bool is_at_end = tag == std::string_view::npos || contains(text.substr(tag, offset - tag), ">");
    const pugi::xml_node open = open_element(tree_, *this, is_at_end ? text.size() : tag);
    const std::string name = open ? quote(fmt::format("</{}>", name_of(open))) : "";
    if (open && is_at_end) {
      error(Code::unclosed, span_of(open), fmt::format("the file ends before this element's {}", name));
    } else {
      const std::string_view written = text.substr(tag, text.find_first_of("> \n", tag) - tag);
      error(Code::syntax, span_of(written), "this end tag does not match the element that is open")
          .note(open ? fmt::format("expected {} for the one at {}", name, to_string({&source_, span_of(open)})) : "");
    }
    return;
  }
  // pugixml takes any other character for a part of a name, and so stops only some way after it.
  bool is_quoted = false;
  for (std::size_t at = std::min(text.rfind('<', offset), offset); at <= offset && at < text.size(); ++at) {
    is_quoted ^= text[at] == '"';
    if (!is_quoted && byte_of(text[at]) >= 0xC0 && report_odd_character(at)) return;
  }
  error(Code::syntax, {narrow(offset), narrow(std::min(offset + 1, text.size()))},
        std::string(advice_for(result.status)));
}

void Document::check_top_level() {
  bool has_root = false;
  bool has_text = false;
  std::string_view doctype;
  for (const pugi::xml_node node : tree_.children()) {
    if (node.type() == pugi::node_doctype) {
      doctype = in_source(node.value());
      check_doctype(doctype);
    } else if (node.type() != pugi::node_element) {
      if (std::exchange(has_text, true) || report_odd_character(span_of(node).begin)) continue;
      error(Code::syntax, span_of(node), "this text is outside the root element");
    } else if (std::exchange(has_root, true)) {
      error(Code::syntax, span_of(node), "an XML file has one root element, and this is a second");
    }
  }
  if (!has_root && !has_text) error(Code::syntax, {}, "expected a root element, <bootstrap> or <beans>");

  const std::string_view text = source_.text();
  if (contains(text, "--")) {
    const Span inner = doctype.empty() ? Span() : span_of(doctype);
    for (const std::string_view part : {text.substr(0, inner.begin), text.substr(inner.end)})
      scan_markup(part, false, [this](std::string_view markup) { check_comment(markup); });
  }
  const auto is_control = [](char c) { return byte_of(c) < 0x20 && c != '\n' && c != '\t'; };
  // With no early exit, this is done many bytes at a time.
  unsigned char has_control = 0;
  for (const char c : text) has_control |= byte_of(char_of(is_control(c) ? 1 : 0));
  if (has_control == 0) return;
  const std::string_view rest(std::find_if(text.begin(), text.end(), is_control), text.end());
  error(Code::odd_character, span_of(rest.substr(0, 1)),
        fmt::format("XML cannot hold the control character {}", code_point_name(byte_of(rest.front()))));
}

void Document::check_doctype(std::string_view doctype) {
  bool has_attributes = false;
  scan_markup(doctype, true, [&](std::string_view markup) {
    check_comment(markup);
    declares_entities_ |= markup.starts_with("<!ENTITY");
    if (!markup.starts_with("<!ATTLIST") || std::exchange(has_attributes, true)) return;
    error(Code::unsupported, span_of(markup.substr(0, 9)), "attributes that a DOCTYPE declares are not read")
        .note("write their defaults on the elements");
  });
}

void Document::check_comment(std::string_view markup) {
  if (!markup.starts_with("<!--")) return;
  const std::size_t at = markup.find("--", 4);
  if (at + 3 == markup.size()) return;
  error(Code::syntax, span_of(markup.substr(at, 2)), "a comment of XML cannot hold '--'")
      .note("put a blank between the hyphens");
}

void Document::check_text(pugi::xml_node node, std::vector<pugi::xml_node>& blank) {
  const std::string_view text = source_.text(span_of(node));
  check_entities(text);
  if (const std::size_t at = text.find("]]>"); at != std::string_view::npos)
    error(Code::syntax, span_of(text.substr(at, 3)), "text cannot hold ']]>' outside a CDATA section")
        .suggest("]]&gt;");
  if (is_blank_text(text)) blank.push_back(node);
}

void Document::check_tree() {
  const bool has_entities = contains(source_.text(), "&");
  const bool has_odd_text = has_entities || contains(source_.text(), "]]>");
  std::vector<pugi::xml_node> blank;
  const bool has_odd_names = !is_ascii(source_.text());
  const auto check_name = [&](std::string_view name) {
    for (const char& byte : name) {
      if (byte_of(byte) >= 0xC0 && report_odd_character(span_of({&byte, 1}).begin)) return;
    }
  };
  for (pugi::xml_node node = tree_.first_child(); node && !report_.is_full(); node = next_node(node)) {
    if (has_odd_text && node.type() == pugi::node_pcdata) check_text(node, blank);
    check_attributes(node);
    if ((!has_entities && !has_odd_names) || node.type() != pugi::node_element) continue;
    check_name(name_of(node));
    for (const pugi::xml_attribute attribute : node.attributes()) {
      check_name(name_of(attribute));
      check_entities(in_source(attribute.value()));
    }
  }
  for (const pugi::xml_node node : blank) node.parent().remove_child(node);
}

void Document::check_attributes(pugi::xml_node element) {
  // Names that start with different bytes differ, which settles it for nearly every element.
  std::uint64_t initials = 0;
  bool may_repeat = false;
  for (pugi::xml_attribute attribute = element.first_attribute();; attribute = attribute.next_attribute()) {
    const char* const name = attribute.name();
    if (*name == '\0') break;
    const std::uint64_t initial = std::uint64_t{1} << ((byte_of(name[0]) + 7U * byte_of(name[1])) % 64U);
    may_repeat |= (initials & initial) != 0;
    initials |= initial;
    if (const char* bracket = std::strchr(attribute.value(), '<')) {
      const std::uint32_t at = narrow(offset_of(bracket));
      error(Code::syntax, {at, at + 1}, "an attribute's value cannot hold '<'")
          .note("write '&lt;', or see whether a closing quote is missing");
    }
  }
  if (!may_repeat) return;
  names_.clear();
  for (const pugi::xml_attribute attribute : element.attributes()) names_.push_back(name_of(attribute));
  std::sort(names_.begin(), names_.end(), [](std::string_view left, std::string_view right) {
    return left != right ? left < right : left.data() < right.data();
  });
  for (std::size_t at = 1; at < names_.size(); ++at) {
    if (names_[at] != names_[at - 1]) continue;
    error(Code::syntax, span_of(names_[at]), fmt::format("the attribute {} is given twice", quote(names_[at])));
  }
}

void Document::check_entities(std::string_view text) {
  for (std::size_t at = text.find('&'); at != std::string_view::npos && !report_.is_full();
       at = text.find('&', at + 1)) {
    const Entity entity = read_entity(text.substr(at));
    if (entity.code != 0) continue;
    const Span span = span_of(entity.spelling);
    if (entity.spelling == "&") {
      error(Code::bad_escape, span, "'&' starts an entity, and this is none").suggest("&amp;");
    } else if (entity.spelling.starts_with("&#")) {
      error(Code::bad_escape, span, fmt::format("the entity {} is no character of XML", quote(entity.spelling)));
    } else if (declares_entities_) {
      error(Code::unsupported, span,
            fmt::format("the entity {} is not expanded, as none from a DOCTYPE is", quote(entity.spelling)))
          .note("write its text here, or import the file that it stands for");
    } else {
      error(Code::bad_escape, span, "unknown entity " + quote(entity.spelling))
          .note("XML has &lt; &gt; &amp; &quot; &apos; and numbers such as &#233;");
    }
  }
}

}  // namespace bootstrap::detail::xml
