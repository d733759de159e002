import type { Plugin } from 'vite';

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Cytoscape, Radix and the resizable panels add style sheets as they run.
  "style-src 'self' 'unsafe-inline'",
  // A picture is exported by drawing its SVG on a canvas.
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Puts the content security policy in the built page itself, since static hosts cannot be asked to send headers. */
export function securityPolicyPlugin(): Plugin {
  return {
    name: 'lightloom:security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(/<meta charset.*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
  };
}
