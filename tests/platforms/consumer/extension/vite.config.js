// Vite's defaults, but for the name of the one script.
export default {
  build: { rollupOptions: { input: "background.js", output: { entryFileNames: "background.js" } } },
};
