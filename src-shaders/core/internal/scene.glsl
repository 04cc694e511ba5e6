// The tissue and the eye of a Plot3D; see TissueShape and Viewpoint. Lengths are in cells, whose centres are at i + 1/2.
uniform sampler2D shape;
uniform vec3 box;
uniform ivec3 lattice; // samples along each axis, padding included
uniform int tilesAcross;
uniform float padding, coarseness, radius;

uniform vec3 eye;
uniform mat3 axes; // right, up, and towards the eye
uniform vec2 lens;
uniform float farthest;
uniform vec4 cuts[4]; // a normal and an offset; all zero if unused

vec3 rayThrough(vec2 point) { return normalize(axes * vec3((2.0 * point - 1.0) * lens, -1.0)); }

vec2 tileOf(float slice) {
  float row = floor((slice + 0.5) / float(tilesAcross));
  return vec2(slice - row * float(tilesAcross), row) * vec2(lattice.xy);
}

// Returns the place that a texel of the shape stands for.
vec3 placeOf(vec2 texel) {
  vec2 tile = floor(texel / vec2(lattice.xy));
  return coarseness * (vec3(texel - tile * vec2(lattice.xy), tile.y * float(tilesAcross) + tile.x + 0.5) - padding);
}

// Interpolates in a texture that is laid out as the shape is.
vec4 sampleAt(sampler2D tiles, vec3 p) {
  vec3 s = clamp(p / coarseness + padding, vec3(0.5), vec3(lattice) - 0.501);
  float slice = floor(s.z - 0.5);
  vec2 scale = 1.0 / vec2(textureSize(tiles, 0));
  return mix(textureLod(tiles, (tileOf(slice) + s.xy) * scale, 0.0),
             textureLod(tiles, (tileOf(slice + 1.0) + s.xy) * scale, 0.0), s.z - 0.5 - slice);
}

// Near the surface, the distance from it, negative inside; further off, less than the distance.
float clearance(vec3 p) { return coarseness * sampleAt(shape, p).r; }

// Keeps the part of a span of the ray that is behind a plane, and the normal at which the span starts.
void clipTo(vec4 plane, vec3 ray, inout vec2 span, inout vec3 normal) {
  float rate = dot(plane.xyz, ray), room = plane.w - dot(plane.xyz, eye);
  if (rate > 1e-9) {
    span.y = min(span.y, room / rate);
  } else if (rate < -1e-9) {
    if (room / rate > span.x) normal = plane.xyz;
    span.x = max(span.x, room / rate);
  } else if (room < 0.0) {
    span.y = -1.0;
  }
}

// Returns the distances between which a ray is in the box and not cut away.
vec2 spanOf(vec3 ray, out vec3 normal) {
  vec2 span = vec2(0.0, farthest);
  normal = -ray;
  for (int axis = 0; axis < 3; axis++) {
    vec3 outward = mat3(1.0)[axis];
    clipTo(vec4(outward, box[axis]), ray, span, normal);
    clipTo(vec4(-outward, 0.0), ray, span, normal);
  }
  for (int i = 0; i < 4; i++) clipTo(cuts[i], ray, span, normal);
  return span;
}

// Advances t to just past the next surface, from outside (side 1) or inside (-1). False if there is none before the end.
bool advance(vec3 ray, float side, inout float t, float end) {
  float before = t, was = 0.0, now = side * clearance(eye + t * ray);
  if (now <= 0.0) return true;
  while (now > 0.0 && t < end) {
    before = t;
    was = now;
    t = min(end, t + max(now, 0.3 * coarseness));
    now = side * clearance(eye + t * ray);
  }
  if (now > 0.0) return false;
  t = min(t, mix(before, t, was / (was - now)) + 0.02 * coarseness);
  return true;
}

// The wide blur's normal has no steps, but it is trusted only as far as the true one agrees with it.
vec3 normalAt(vec3 p) {
  vec3 fine, wide;
  for (int axis = 0; axis < 3; axis++) {
    vec3 aside = coarseness * mat3(1.0)[axis];
    vec2 change = sampleAt(shape, p + aside).rg - sampleAt(shape, p - aside).rg;
    fine[axis] = change.r;
    wide[axis] = change.g;
  }
  fine = normalize(fine + 1e-4 * axes[2]);
  wide = normalize(wide + 1e-5 * fine);
  return normalize(mix(fine, wide, smoothstep(0.55, 0.9, dot(fine, wide))));
}

// Returns the share of a colour that shows, and the white of the highlight. The lamps move with the eye.
vec2 light(vec3 normal, vec3 ray) {
  vec3 key = axes * normalize(vec3(-0.45, 0.55, 0.7));
  float diffuse = 0.42 + 0.4 * max(dot(normal, key), 0.0) + 0.24 * max(-dot(normal, ray), 0.0);
  return vec2(min(diffuse, 1.0), 0.22 * pow(max(dot(normal, normalize(key - ray)), 1e-3), 48.0));
}
