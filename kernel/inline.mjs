// A compiler transform. V8 in Node 20 does not inline WebAssembly calls, and by default the compiler inlines only
// the tiniest functions, so the small named functions in the kernel's inner loops would each cost a call.

/** In Binaryen's count of expressions. */
const LARGEST_INLINED = 90;

export default class InlineSmallFunctions {
  afterCompile(module) {
    const usual = this.binaryen.getAlwaysInlineMaxSize();
    module.runPasses(["remove-unused-module-elements", "precompute", "simplify-locals", "merge-blocks", "vacuum"]);
    this.binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
    module.runPasses(["inlining"]);
    this.binaryen.setAlwaysInlineMaxSize(usual);
  }
}
