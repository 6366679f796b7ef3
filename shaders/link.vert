// Links as smooth ribbons, as plain LINES, or only their ARROWS. There are no vertex arrays: the vertex's number
// says which link it belongs to and where on it.

uniform samplerBuffer links_from;
uniform samplerBuffer links_to;
uniform usamplerBuffer colors;
uniform int pieces;
uniform float width;
uniform float opacity;
uniform float saturation;
uniform float node_radius;

out vec4 color;
out vec3 edge;

void main() {
#if defined(ARROWS)
    int vertices = 3;
#elif defined(LINES)
    int vertices = 2 * pieces;
#else
    int vertices = 2 * pieces + 4;  // The first and last are doubled, to break the strip between links.
#endif
    int index = gl_VertexID / vertices;
    int corner = gl_VertexID - index * vertices;
    ivec4 entry = ivec4(texelFetch(entries, first_entry + index));
    uvec4 ends = texelFetch(colors, first_entry + index);

    vec4 link_a = texelFetch(links_from, entry.x);
    vec4 link_b = texelFetch(links_to, entry.x);
    Curve curve = link_curve(link_end_in_frame(texelFetch(nodes_from, entry.y), link_a, side_from),
                             link_end_in_frame(texelFetch(nodes_from, entry.z), link_a, side_from), link_a,
                             link_end_in_frame(texelFetch(nodes_to, entry.y), link_b, side_to),
                             link_end_in_frame(texelFetch(nodes_to, entry.z), link_b, side_to), link_b, pose);
    // A short link needs few pieces; its spare vertices fall on its end and cost no pixels.
    float needed = min(curve_pieces(curve), float(pieces));
    edge = vec3(0.0, 0.0, 1.0);

#if defined(ARROWS)
    float t = 1.0;
    vec2 point = arrow_corner(curve, mod(link_a.z, 16.0) >= 8.0 ? float(corner) : 0.0, node_radius + pose.pixel, pose);
#elif defined(LINES)
    float t = min(float((corner + 1) / 2) / needed, 1.0);
    vec2 point = curve_point(curve, t);
#else
    int rung = clamp(corner - 1, 0, 2 * pieces + 1);
    float t = min(float(rung / 2) / needed, 1.0);
    float reach = 0.5 * width * intBitsToFloat(entry.w) + 0.5;
    edge = vec3((rung & 1) == 0 ? -reach : reach, 0.0, reach);
    vec2 along = curve_direction(curve, t);
    vec2 point = curve_point(curve, t) + vec2(along.y, -along.x) * edge.x;
#endif
    color = mix(unpacked(ends.x), unpacked(ends.y), t) * vec4(1.0, 1.0, 1.0, opacity);
    // Very faint ink rounds differently in each of the 8-bit channels, and would pile up in false colours.
    color.rgb = mix(vec3(color.g), color.rgb, saturation);
    gl_Position = clip_position(point);
}
