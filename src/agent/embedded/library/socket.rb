# frozen_string_literal: true

# Many libraries require socket and never connect. This lets them load, and refuses when one does connect.
class SocketError < StandardError; end

class BasicSocket < IO; end
class IPSocket < BasicSocket; end
class TCPSocket < IPSocket; end
class TCPServer < TCPSocket; end
class UDPSocket < IPSocket; end
class UNIXSocket < BasicSocket; end
class UNIXServer < UNIXSocket; end
class Addrinfo; end

# Has the constants that libraries read as they load, with the values of Linux.
class Socket < BasicSocket
  class ResolutionError < SocketError; end

  module Constants
    AF_UNSPEC = 0
    AF_UNIX = 1
    AF_INET = 2
    AF_INET6 = 10
    SOCK_STREAM = 1
    SOCK_DGRAM = 2
    SOL_SOCKET = 1
    SO_REUSEADDR = 2
    IPPROTO_TCP = 6
    TCP_NODELAY = 1
    AI_PASSIVE = 1
  end
  include Constants

  def self.gethostname
    require "etc"
    Etc.uname[:nodename]
  end
end

{
  BasicSocket => %i[new open pair socketpair],
  IPSocket => %i[getaddress],
  Socket => %i[tcp tcp_server_loop tcp_server_sockets unix getaddrinfo getnameinfo ip_address_list],
  Addrinfo => %i[new getaddrinfo foreach ip tcp udp unix]
}.each do |owner, names|
  names.each { |name| Bindscope::Unsupported.refuse(owner.singleton_class, name, "sockets") }
end
