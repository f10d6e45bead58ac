// The checks on one deposit that need no curve.
import { equalBytes } from "@bls/api/internal";
import { bytesToHex } from "@noble/hashes/utils.js";
import { hashTreeRoot, uint64Bytes } from "../ssz.js";
import { inEther } from "./describe.js";
import { describeForkVersion, FORK_VERSIONS, networkOf } from "./networks.js";
import type { DepositFields } from "./read.js";
import { type Finding, GWEI_IN_ETHER } from "./types.js";

/** SECURITY: it comes from the fields. Trusting the file's own would let the withdrawal address be swapped. */
export function messageRootOf({ publicKey, credentials, gwei }: DepositFields): Uint8Array {
  return hashTreeRoot(publicKey, credentials, uint64Bytes(gwei));
}

function networkDefect(
  { forkVersion, networkNames }: DepositFields,
  wanted: string | undefined,
): string | undefined {
  const actual = `its fork version is ${describeForkVersion(forkVersion)}`;
  if (wanted !== undefined && wanted !== forkVersion)
    return `${actual}, and not ${describeForkVersion(wanted)}`;
  for (const name of networkNames) {
    const named = FORK_VERSIONS.get(name);
    if (named !== undefined && named !== forkVersion) return `it names ${name}, but ${actual}`;
    if (named === undefined && wanted === undefined)
      return `it names the unknown network "${name.slice(0, 32)}", and ${actual}: state the network to check it`;
  }
  return (wanted ?? networkOf(forkVersion)) ? undefined : `${actual}: state the network to check it`;
}

function credentialsDefect({ credentials }: DepositFields): string | undefined {
  const [prefix] = credentials;
  const isPadded = !credentials.subarray(1, 12).some(Boolean);
  // The hash of a real withdrawal key starts so once in 2^88.
  if (prefix === 0)
    return isPadded
      ? "its 0x00 withdrawal credentials are no key's hash: an address needs 0x01 or 0x02"
      : undefined;
  if (prefix !== 1 && prefix !== 2)
    return `its withdrawal credentials start with 0x${bytesToHex(credentials.subarray(0, 1))}, which allows no withdrawal`;
  if (!isPadded) return "its withdrawal credentials lack the 11 zero bytes before the address";
  return credentials.subarray(12).some(Boolean)
    ? undefined
    : "it withdraws to the zero address, where ether is lost";
}

/** `wanted` is the fork version that the caller insists on. */
export function checkFields(fields: DepositFields, wanted: string | undefined): Finding[] {
  const { publicKey, credentials, gwei, signature, messageRoot, dataRoot } = fields;
  const isMessageRootRight = !messageRoot || equalBytes(messageRoot, messageRootOf(fields));
  const isDataRootRight = equalBytes(
    dataRoot,
    hashTreeRoot(publicKey, credentials, uint64Bytes(gwei), signature),
  );
  const findings: [Finding[0], string | false | undefined][] = [
    ["WRONG_NETWORK", networkDefect(fields, wanted)],
    [
      "BAD_AMOUNT",
      gwei < GWEI_IN_ETHER &&
        `its amount is ${inEther(gwei)}, under the contract's least of 1 ETH (amounts are in gwei)`,
    ],
    ["BAD_CREDENTIALS", credentialsDefect(fields)],
    [
      "WRONG_MESSAGE_ROOT",
      !isMessageRootRight && "deposit_message_root is not the root of its key, credentials and amount",
    ],
    ["WRONG_DATA_ROOT", !isDataRootRight && "deposit_data_root is not the root of its fields"],
  ];
  return findings.flatMap(([problem, reason]): Finding[] => (reason ? [[problem, reason]] : []));
}
