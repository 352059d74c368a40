// A recursive-descent JSON reader that builds a tree of std::variant.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <variant>
#include <vector>

struct Json;
using Items = std::vector<Json>;
using Fields = std::vector<std::pair<std::string, Json>>;
struct Json {
  std::variant<std::monostate, int64_t, std::string, Items, Fields> value;
};

struct Reader {
  const std::string &text;
  size_t at = 0;

  std::string word() {
    size_t start = ++at;
    while (text[at] != '\'') at++;
    return text.substr(start, at++ - start);
  }

  Json read() {
    switch (text[at]) {
    case '[': {
      Items items;
      while (text[at++] != ']') items.push_back(read());
      return {std::move(items)};
    }
    case '{': {
      Fields fields;
      while (text[at++] != '}') {
        std::string key = word();
        at++;
        fields.emplace_back(std::move(key), read());
      }
      return {std::move(fields)};
    }
    case '\'': return {word()};
    case 'n': at += 4; return {};
    }
    int64_t n = 0;
    while (text[at] >= '0' && text[at] <= '9') n = n * 10 + (text[at++] - '0');
    return {n};
  }
};

static int64_t weight(const Json &json) {
  if (auto n = std::get_if<int64_t>(&json.value)) return *n;
  if (auto word = std::get_if<std::string>(&json.value)) return word->size();
  int64_t total = 0;
  if (auto items = std::get_if<Items>(&json.value)) {
    for (auto &item : *items) total += weight(item);
  } else if (auto fields = std::get_if<Fields>(&json.value)) {
    for (auto &[key, value] : *fields) total += key.size() + weight(value);
  } else {
    total = 1;
  }
  return total;
}

int main(int argc, char **) {
  using std::to_string;
  std::string text = "[null";
  for (int64_t i = 0; i < 2000; i++) {
    text += ",{'id':" + to_string(i) + ",'name':'customer number " + to_string(i * 7) + "','boss':null,'scores':[" +
            to_string(i % 97) + "," + to_string(i % 13) + "," + to_string(i * i) + "],'home':{'city':'c" +
            to_string(i % 50) + "','zip':" + to_string(i + 10000) + "}}";
  }
  text += "]";
  int64_t total = 0;
  for (int rounds = argc > 1 ? 2 : 500; rounds > 0; rounds--) {
    Reader reader{text};
    total += weight(reader.read());
    total += reader.at;
  }
  printf("%ld\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
