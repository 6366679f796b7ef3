uniform vec4 paper;
uniform float stroke;

flat in vec4 color;
flat in vec2 size;
in vec2 local;
out vec4 result;

void main() {
#ifdef ARMS
    // A line, and a hook across each end.
    vec2 away = abs(local);
    float outside = min(max(away.y - stroke, away.x - size.x), max(abs(away.x - size.x) - stroke, away.y - size.y));
    result = vec4(color.rgb, color.a * clamp(0.5 - outside, 0.0, 1.0));
#else
    // A pale rim keeps touching dots apart. It is not blank, or a crowd of dots would wipe itself out.
    float outside = length(local) - size.x;
    result = vec4(mix(paper.rgb, color.rgb, clamp(0.5 - outside, 0.3, 1.0)),
                  color.a * clamp(0.5 + size.y - outside, 0.0, 1.0));
#endif
}
