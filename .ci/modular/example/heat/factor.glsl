const vec2 FACTOR = vec2(3.0, 2.0);
