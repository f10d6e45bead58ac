// Vite's defaults, but for the names of the one script and its folder.
export default ({ mode }) => ({
  build: {
    outDir: `dist-${mode}`,
    rollupOptions: { input: `${mode}.js`, output: { entryFileNames: "background.js" } },
  },
});
