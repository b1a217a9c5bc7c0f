// The protocol's transport: loopback sockets, length-prefixed frames, and the little of Protocol Buffers that it uses.
#pragma once

#include <arpa/inet.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace roadcast {

constexpr uint64_t kMaxFrameBytes = 64 << 20;

enum WireType { kVarint = 0, kFixed64 = 1, kBytes = 2, kFixed32 = 5 };

template <typename NextByte> uint64_t ReadVarint(NextByte nextByte) {
  uint64_t value = 0;
  for (int shift = 0; shift < 70; shift += 7) {
    const uint8_t byte = nextByte();
    value |= uint64_t(byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  throw std::runtime_error("a number is longer than ten bytes");
}

inline void AppendVarint(std::string& bytes, uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes += char(value | 0x80);
  bytes += char(value);
}

// A received message. It points into the bytes that it was made from.
class Incoming {
public:
  explicit Incoming(std::string_view bytes) {
    const auto take = [&](uint64_t count) {
      if (count > bytes.size()) throw std::runtime_error("a frame ends inside a field");
      const std::string_view taken = bytes.substr(0, count);
      bytes.remove_prefix(count);
      return taken;
    };
    const auto varint = [&] { return ReadVarint([&] { return take(1)[0]; }); };
    while (!bytes.empty()) {
      const uint64_t tag = varint();
      Field field{tag, 0, {}};
      switch (tag & 7) {
      case kVarint: field.integer = varint(); break;
      case kFixed64: field.bytes = take(8); break;
      case kBytes: field.bytes = take(varint()); break;
      case kFixed32: field.bytes = take(4); break;
      default: throw std::runtime_error("a field has an unknown wire type");
      }
      m_fields.push_back(field);
    }
  }

  bool HasInteger(int number) const { return Find(number, kVarint) != nullptr; }
  int64_t Integer(int number) const { return Require(number, kVarint).integer; }
  Incoming Nested(int number) const { return Incoming(Require(number, kBytes).bytes); }

  double Double(int number) const {
    double value;
    std::memcpy(&value, Require(number, kFixed64).bytes.data(), sizeof value);
    return value;
  }

  std::vector<Incoming> Repeated(int number) const {
    std::vector<Incoming> items;
    for (const Field& field : m_fields)
      if (field.tag == uint64_t(number * 8 + kBytes)) items.emplace_back(field.bytes);
    return items;
  }

private:
  struct Field {
    uint64_t tag;
    uint64_t integer;
    std::string_view bytes;
  };

  const Field* Find(int number, WireType type) const {
    for (const Field& field : m_fields)
      if (field.tag == uint64_t(number * 8 + type)) return &field;
    return nullptr;
  }

  const Field& Require(int number, WireType type) const {
    if (const Field* field = Find(number, type)) return *field;
    throw std::runtime_error("a message lacks its field " + std::to_string(number));
  }

  std::vector<Field> m_fields;
};

struct Outgoing {
  std::string bytes;

  Outgoing& Integer(int number, int64_t value) {
    AppendVarint(bytes, number * 8 + kVarint);
    AppendVarint(bytes, value);
    return *this;
  }

  Outgoing& Float(int number, float value) {
    AppendVarint(bytes, number * 8 + kFixed32);
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }
};

// Listens on loopback, for one peer.
class Channel {
public:
  // Port 0 takes any free one.
  explicit Channel(uint16_t port) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    address.sin_port = htons(port);
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    m_socket = Check(socket(AF_INET, SOCK_STREAM, 0), "cannot make a socket");
    setsockopt(m_socket, SOL_SOCKET, SO_REUSEADDR, &kOn, sizeof kOn);
    Check(bind(m_socket, generic, size), "cannot take the port");
    Check(listen(m_socket, 1), "cannot listen");
    Check(getsockname(m_socket, generic, &size), "cannot tell the port");
    m_port = ntohs(address.sin_port);
  }

  uint16_t Port() const { return m_port; }

  void Accept() {
    const int peer = Check(accept(m_socket, nullptr, nullptr), "cannot accept the host");
    close(m_socket);
    m_socket = peer;
    setsockopt(m_socket, IPPROTO_TCP, TCP_NODELAY, &kOn, sizeof kOn);
  }

  // The message is valid until the next call.
  Incoming Read() {
    const uint64_t length = ReadVarint([this] { return NextByte(); });
    if (length > kMaxFrameBytes) throw std::runtime_error("a frame of " + std::to_string(length) + " bytes is too long");
    m_frame.resize(length);
    for (char& byte : m_frame) byte = NextByte();
    return Incoming(m_frame);
  }

  void Write(const Outgoing& message) {
    AppendVarint(m_unsent, message.bytes.size());
    m_unsent += message.bytes;
  }

  void Flush() {
    for (size_t sent = 0; sent < m_unsent.size();)
      sent += Check(write(m_socket, m_unsent.data() + sent, m_unsent.size() - sent), "cannot write to the host");
    m_unsent.clear();
  }

private:
  static constexpr int kOn = 1;

  static ssize_t Check(ssize_t result, const char* failure) {
    if (result < 0) throw std::runtime_error(std::string(failure) + ": " + std::strerror(errno));
    return result;
  }

  char NextByte() {
    if (m_next == m_end) {
      // The host may be waiting for our answers before it sends more.
      Flush();
      m_next = 0;
      m_end = Check(read(m_socket, m_received, sizeof m_received), "cannot read from the host");
      if (m_end == 0) throw std::runtime_error("the host closed the connection");
    }
    return m_received[m_next++];
  }

  int m_socket;
  uint16_t m_port;
  char m_received[1 << 16];
  size_t m_next = 0;
  size_t m_end = 0;
  std::string m_frame;
  std::string m_unsent;
};

} // namespace roadcast
