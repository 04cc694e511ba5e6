// Copies one texel of each of several textures into a row. INPUTS declares the textures, and TEXELS lists the fetches.
INPUTS

out vec4 values;

void main() { values = vec4[](TEXELS)[int(gl_FragCoord.x)]; }
