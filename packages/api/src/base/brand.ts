// A program may hold several installed copies of this package. Registered symbols let each know
// the values of the others.
export const POINT: unique symbol = /* @__PURE__ */ Symbol.for("@bls/api/Point");
export const GT: unique symbol = /* @__PURE__ */ Symbol.for("@bls/api/Gt");
export const SECRET_KEY: unique symbol = /* @__PURE__ */ Symbol.for("@bls/api/SecretKey");
export const ERROR: unique symbol = /* @__PURE__ */ Symbol.for("@bls/api/BlsError");

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export function hasBrand(value: unknown, brand: symbol): boolean {
  return typeof value === "object" && value !== null && brand in value;
}
