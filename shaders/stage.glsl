// The two plots of a roll, as every shader of the network sees them. Follows motion.glsl.

uniform Pose pose;
uniform Side side_from;
uniform Side side_to;
uniform vec2 page;
uniform samplerBuffer nodes_from;
uniform samplerBuffer nodes_to;
uniform usamplerBuffer entries;
uniform int first_entry;

vec4 clip_position(vec2 point) {
    return vec4(2.0 * point.x / page.x - 1.0, 1.0 - 2.0 * point.y / page.y, 0.0, 1.0);
}

vec4 unpacked(uint color) {
    return vec4(uvec4(color, color >> 8, color >> 16, color >> 24) & 255u) / 255.0;
}
