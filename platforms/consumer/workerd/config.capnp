using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (modules = [(name = "worker", esModule = embed "bundle.js")], compatibilityDate = "2025-06-01"),
  )],
);
