import type { Engine } from "./engine/types.js";
import type { Backend, Bls } from "./types.js";
import { createGroup } from "./values/group.js";
import { PointReader } from "./values/point-reader.js";
import { Equation } from "./variant/equation.js";
import { createVariant } from "./variant/variant.js";

function describeBackend(engine: Engine): Backend {
  const { name, engines = [{ name, computes: "everything" }] } = engine;
  return Object.freeze({
    name,
    engines: Object.freeze(engines.map((entry) => Object.freeze({ ...entry }))),
    trace(work: () => void) {
      if (engine.trace) return engine.trace(work);
      work();
      return [name];
    },
  });
}

/** Turns an engine into a backend. */
export function createBls<G1, G2, Lines>(engine: Engine<G1, G2, Lines>): Bls {
  const g1 = new PointReader("G1", engine.G1);
  const g2 = new PointReader("G2", engine.G2);
  const G1 = createGroup(g1);
  const G2 = createGroup(g2);
  return Object.freeze({
    backend: describeBackend(engine),
    minPk: createVariant(new Equation(engine, g1, g2), G1, G2),
    minSig: createVariant(new Equation(engine, g2, g1), G2, G1),
  });
}
