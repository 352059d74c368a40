#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

enum class Kind : uint8_t { Word, Number, Text, Symbol };

struct Token {
  Kind kind;
  uint32_t start, end;
};

static bool is_digit(unsigned char byte) { return byte >= '0' && byte <= '9'; }
static bool is_letter(unsigned char byte) { return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '_'; }

template <typename Test> static size_t skip_while(std::string_view text, size_t at, Test accepts) {
  while (at < text.size() && accepts(text[at])) at++;
  return at;
}

static std::vector<Token> lex(std::string_view text) {
  std::vector<Token> tokens;
  for (size_t at = 0, end; at < text.size(); at = end) {
    unsigned char byte = text[at];
    Kind kind = Kind::Symbol;
    end = at + 1;
    switch (byte) {
    case ' ':
    case '\n':
      continue;
    case '#':
      end = skip_while(text, end, [](char next) { return next != '\n'; });
      continue;
    case '"':
      kind = Kind::Text;
      end = skip_while(text, end, [](char next) { return next != '"'; }) + 1;
      break;
    default:
      if (is_letter(byte)) {
        kind = Kind::Word;
        end = skip_while(text, end, [](char next) { return is_letter(next) || is_digit(next); });
      } else if (is_digit(byte)) {
        kind = Kind::Number;
        end = skip_while(text, end, is_digit);
      }
    }
    tokens.push_back({kind, static_cast<uint32_t>(at), static_cast<uint32_t>(end)});
  }
  return tokens;
}

static std::string source(long lines) {
  static const char *const forms[][2] = {
      {"let total_", " = (count + 17) * limit[index];\n"},
      {"  report(\"the value is out of range\", ", ", x);\n"},
      {"while n < ", " { n = n / 2 } # halve it until it is small\n"},
  };
  std::string text;
  for (long line = 0; line < lines; line++) {
    long number = line * 7919 % 100003;
    text.append(forms[number % 3][0]).append(std::to_string(number)).append(forms[number % 3][1]);
  }
  return text;
}

int main(int argc, char **argv) {
  long rounds = argc > 1 ? std::atol(argv[1]) : 2000, count = 0;
  std::string text = source(4000);
  uint32_t digest = 0;
  for (long round = 0; round < rounds; round++) {
    std::vector<Token> tokens = lex(text);
    count += tokens.size();
    for (const Token &token : tokens) digest = digest * 31 + ((token.end - token.start) ^ static_cast<uint32_t>(token.kind));
  }
  std::printf("%ld\n%u\n", count, digest);
  std::exit(0);  // Skips the last destructors, as oric does.
}
