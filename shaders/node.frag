uniform float stroke;

flat in vec4 color;
flat in vec4 rim;
flat in vec4 size;  // The two radii, the rim's width, and the number of sides.
flat in float turn;
in vec2 local;
out vec4 result;

// How far the pixel is outside the mark. Outline in engine/plot/mapping.hpp gives the same shapes.
float distance_outside() {
    vec2 unit = local / size.xy;
#ifdef POLYGONS
    if (size.w > 0.0) {
        float angle = 3.14159265 / size.w;
        float apothem = sqrt(angle / tan(angle));
        float farthest = -1e6;
        for (float side = 0.0; side < size.w; side += 1.0) {
            vec2 normal = vec2(cos(turn + 2.0 * angle * side), sin(turn + 2.0 * angle * side));
            farthest = max(farthest, (dot(unit, normal) - apothem) / length(normal / size.xy));
        }
        return farthest;
    }
#endif
    return (length(unit) - 1.0) * (length(unit) + 1e-6) / (length(unit / size.xy) + 1e-6 / size.x);
}

void main() {
#ifdef ARMS
    // A line, and a hook across each end.
    vec2 away = abs(local);
    float outside = min(max(away.y - stroke, away.x - size.x), max(abs(away.x - size.x) - stroke, away.y - size.y));
    result = vec4(color.rgb, color.a * clamp(0.5 - outside, 0.0, 1.0));
#else
    float outside = distance_outside();
    result = vec4(mix(rim.rgb, color.rgb, clamp(0.5 - outside, 0.0, 1.0)),
                  color.a * clamp(0.5 + size.z - outside, 0.0, 1.0));
#endif
}
