#include "formats/xml/document.hpp"

#include <algorithm>

#include "formats/xml/entities.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::xml {

Document::Document(const Source& source, Report& report, Arena& text_store)
    : source_(source), report_(report), text_store_(text_store) {
  // pugixml overwrites the last byte. It changes no other text under these flags, so offsets stay true.
  copy_.reserve(source.text().size() + 1);
  copy_.append(source.text()) += '\n';
  constexpr unsigned flags = pugi::parse_minimal | pugi::parse_cdata | pugi::parse_doctype | pugi::parse_fragment;
  const pugi::xml_parse_result result =
      tree_.load_buffer_inplace(copy_.data(), copy_.size(), flags, pugi::encoding_utf8);
  const std::size_t errors_before = report_.error_count();
  if (result) {
    check_top_level();
    check_tree();
  } else {
    report_malformed(result);
  }
  if (report_.error_count() == errors_before) root_ = tree_.document_element();
}

Span Document::span_of(std::string_view in_source) const {
  const std::uint32_t begin = narrow(std::string_view(source_.text().data(), in_source.data()).size());
  return {begin, narrow(std::min(begin + in_source.size(), source_.text().size()))};
}

Span Document::span_of(pugi::xml_node node) const {
  if (node.type() == pugi::node_element) return span_of(name_of(node));
  return span_of(trim(source_.text().substr(offset_of(node.value()), std::char_traits<char>::length(node.value()))));
}

Text Document::value_of(pugi::xml_attribute attribute) const {
  const std::string_view written = in_source(attribute.value());
  const auto is_special = [](char c) { return c == '&' || c == '\t' || c == '\n'; };
  if (std::none_of(written.begin(), written.end(), is_special)) return {written, span_of(written)};
  std::string spaced(written);
  std::replace_if(spaced.begin(), spaced.end(), is_blank, ' ');
  std::string text;
  append_expanded(text, spaced);
  return {text_store_.copy(text), span_of(written)};
}

std::size_t Document::end_of_start_tag(pugi::xml_node element) const {
  const pugi::xml_attribute last = element.last_attribute();
  return source_.text().find('>', span_of(in_source(last ? last.value() : element.name())).end) + 1;
}

Text Document::text_of(pugi::xml_node element) const {
  const std::string_view all = source_.text();
  const std::size_t begin = end_of_start_tag(element);
  if (all[begin - 2] == '/') return {all.substr(begin, 0), span_of(element)};

  std::string text;
  for (std::size_t at = begin;;) {
    const std::size_t tag = all.find('<', at);
    const std::string_view piece = all.substr(at, tag - at);
    const std::string_view rest = all.substr(tag);
    const bool is_last = rest[1] != '!' && rest[1] != '?';
    if (is_last && at == begin && !contains(piece, "&")) return {piece, span_of(piece)};
    append_expanded(text, piece);
    if (is_last) return {text_store_.copy(text), {narrow(begin), narrow(tag)}};

    constexpr std::string_view cdata = "<![CDATA[";
    const bool is_cdata = rest.starts_with(cdata);
    const std::string_view opener = is_cdata ? cdata : rest[1] == '?' ? "<?" : "<!--";
    const std::string_view closer = is_cdata ? "]]>" : rest[1] == '?' ? "?>" : "-->";
    const std::size_t end = rest.find(closer, opener.size());
    if (is_cdata) text += rest.substr(opener.size(), end - opener.size());
    at = tag + end + closer.size();
  }
}

Fault& Document::error(Code code, Span span, std::string message) {
  return report_.error(code, {&source_, span}, std::move(message));
}

}  // namespace bootstrap::detail::xml
