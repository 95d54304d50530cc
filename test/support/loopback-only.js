// Loaded with --import. It prints the address that a server asks the kernel for, and gives it loopback in its place.
// With NO_IPV6 it answers as a kernel without IPv6 does.
import { constants } from 'node:os';

const { TCP, constants: flags } = process.binding('tcp_wrap');
const { bind } = TCP.prototype;

function bindLoopback(socket, asked, port) {
  console.log(`Asked for ${asked}`);
  return bind.call(socket, '127.0.0.1', port);
}

TCP.prototype.bind = function (address, port) {
  return bindLoopback(this, `IPv4 at ${address}`, port);
};

TCP.prototype.bind6 = function (address, port, options) {
  if (process.env.NO_IPV6) return -constants.errno.EAFNOSUPPORT;
  const families = options & flags.UV_TCP_IPV6ONLY ? 'IPv6' : 'IPv6 and IPv4';
  return bindLoopback(this, `${families} at ${address}`, port);
};
