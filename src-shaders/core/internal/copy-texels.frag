// Copies a texture of any type, with the SAMPLER and the TEXEL of that type.
uniform SAMPLER source;
out TEXEL copied;

void main() { copied = texelFetch(source, ivec2(gl_FragCoord.xy), 0); }
