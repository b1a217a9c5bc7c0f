export interface SocketAddress {
  /** An IP address. */
  readonly host: string;
  readonly port: number;
}

/** Ties one unit's ad hoc radio to a device or program outside. */
export interface GatewaySettings {
  readonly unit: string;
  /** Port 0 is any free one. */
  readonly listen: SocketAddress;
  /** If undefined, whoever sent last. */
  readonly peer: SocketAddress | undefined;
  /** Whether a datagram begins with an Ethernet header, or with GeoNetworking's. */
  readonly hasEthernetHeader: boolean;
  /** Whether time stamps tell the real time, or the simulated time from the start of 2004. */
  readonly usesWallClock: boolean;
  readonly maxFramesPerSecond: number;
}
