// A node's dot, or with ARMS its three intervals, each on a rectangle that node.frag cuts to shape.

uniform samplerBuffer spans_from;
uniform samplerBuffer spans_to;
uniform vec2 has_spans;
uniform float radius;
uniform float hook;
uniform float hairline;

flat out vec4 color;
flat out vec4 rim;
flat out vec4 size;
flat out float turn;
out vec2 local;

void main() {
    int shape = gl_VertexID / 6;
    int corner = gl_VertexID - shape * 6;
    vec2 way = vec2(corner == 1 || corner == 2 || corner == 4 ? 1.0 : -1.0, corner == 2 || corner >= 4 ? 1.0 : -1.0);
#ifdef ARMS
    int index = first_entry + shape / 3;
#else
    int index = first_entry + shape;
#endif
    // Appearance::NodeEntry: the node, its colour, its rim's colour and width; then its size and outline.
    uvec4 entry = texelFetch(entries, 2 * index);
    uvec4 form = texelFetch(entries, 2 * index + 1);
    rim = unpacked(entry.z);
    turn = uintBitsToFloat(form.w);
    int node = int(entry.x);
    color = unpacked(entry.y);
    vec3 centre = in_cube(node_in_frame(texelFetch(nodes_from, node), side_from),
                          node_in_frame(texelFetch(nodes_to, node), side_to), pose);
    vec3 arms = node_arms(has_spans.x > 0.5 ? texelFetch(spans_from, node).xy * side_from.scale : vec2(0.0),
                          has_spans.y > 0.5 ? texelFetch(spans_to, node).xy * side_to.scale : vec2(0.0), pose);

#ifdef ARMS
    vec3 reach = arms * vec3(equal(ivec3(shape % 3), ivec3(0, 1, 2)));
    vec2 start = on_screen(centre - reach, pose);
    vec2 chord = on_screen(centre + reach, pose) - start;
    size = vec4(0.5 * length(chord), hook, 0.0, 0.0);
    if (entry.w != 0u) color = rim;
    color.a *= min(size.x / (5.0 * pose.pixel), 1.0);
    vec2 along = chord / (2.0 * size.x + 0.00001);
    local = way * (size.xy + pose.pixel + 1.0);
    gl_Position = clip_position(start + 0.5 * chord + along * local.x + vec2(-along.y, along.x) * local.y);
#else
    float share = dot_share(centre, arms, pose);
    float border = uintBitsToFloat(entry.w);
    size = vec4(uintBitsToFloat(form.xy) * radius * max(share, 0.01), border > 0.0 ? border * pose.pixel : hairline, form.z);
    color.a *= min(4.0 * share, 1.0);
    local = way * (size.xy + size.z + 0.5) * (form.z == 0u ? 1.0 : 2.0);
    gl_Position = clip_position(on_screen(centre, pose) + local);
#endif
}
