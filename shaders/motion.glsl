// Where nodes and links are at any moment of a roll. This file is both GLSL and C++ (through GLM), so the shaders,
// picking and vector figures cannot disagree. Keep to what both languages accept: no swizzles, floats end in f.

// How one plot's unit square maps to the frame, whose sides also run from 0 to 1.
struct Side {
    vec2 scale;
    vec2 offset;
    vec2 jitter;  // Shrinks the spread of coinciding nodes as the user zooms in.
};

struct Pose {
    vec4 frame;       // Left, top, width and height, in pixels.
    float vertical;   // 1 where the y axis is the one that changes.
    float extruded;   // 0 to 1 as the first plot grows into the cube.
    float flattened;  // 0 to 1 as the cube flattens into the second plot.
    float cosine;     // Of the angle turned so far.
    float sine;
    float perspective;  // Its sign is the sense of the turn.
    float fit;          // Keeps the turning cube inside the frame.
    float pixel;        // Device pixels per nominal pixel.
};

// A cubic Bezier curve on the screen.
struct Curve {
    vec2 p0;
    vec2 p1;
    vec2 p2;
    vec2 p3;
};

// A link's z is its shape + 8 if it is directed + 16 times its place in a fan of parallel links; its w is how much
// it bends. Its x and y are its own place on a link axis, and below -1 on other axes.
const float shape_arc = 0.0f;
const float shape_biased = 1.0f;
const float shape_semicircle = 2.0f;
const float shape_horizontal = 3.0f;
const float shape_vertical = 4.0f;
const float shape_loop = 5.0f;

// A node is x, y and its jitter.
SHARED vec2 node_in_frame(vec4 node, Side side) {
    return (vec2(node.x, node.y) + vec2(node.z, node.w) * side.jitter) * side.scale + side.offset;
}

SHARED vec2 link_end_in_frame(vec4 node, vec4 link, Side side) {
    vec2 at_node = node_in_frame(node, side);
    vec2 own = vec2(link.x, link.y) * side.scale + side.offset;
    return vec2(link.x < -1.0f ? at_node.x : own.x, link.y < -1.0f ? at_node.y : own.y);
}

// How far the two inner control points lie from the thirds of the straight link, in pixels, y upward.
SHARED vec4 link_bend(vec2 chord, vec4 link, Pose pose) {
    float shape = mod(link.z, 8.0f);
    float fan = floor(link.z / 16.0f);
    float size = length(chord);
    vec2 right = vec2(chord.y, -chord.x);
    vec2 first = right * 0.13f;
    vec2 second = first;
    vec2 lean = vec2(0.0f);
    if (shape == shape_biased) {
        first = right * 0.2f;
        second = right * 0.07f;
        lean = chord * 0.26f;
    } else if (shape == shape_semicircle) {
        // The longest are flattened, or they would leave the frame.
        float reach = size / (0.75f * min(pose.frame.z, pose.frame.w));
        first = right * (0.667f * inversesqrt(1.0f + reach * reach));
        second = first;
        lean = chord / 3.0f;
    } else if (shape == shape_horizontal) {
        first = vec2(0.3f * abs(chord.y), 0.0f);
        second = first;
    } else if (shape == shape_vertical) {
        first = vec2(0.0f, 0.3f * abs(chord.x));
        second = first;
    } else if (shape == shape_loop) {
        float loop = (13.0f + 5.0f * sqrt(fan)) * pose.pixel;
        return vec4(-loop, 1.4f * loop, loop, 1.4f * loop);
    }
    // Parallel links move apart on the side that they bend to, by ever smaller steps.
    vec2 outward = (shape >= shape_horizontal ? first : right) * (link.w < 0.0f ? -1.0f : 1.0f);
    float spread = min(0.07f * size, 6.0f * pose.pixel) * (4.5f * fan / (fan + 3.5f));
    vec2 apart = outward * (spread / (length(outward) + 0.001f));
    float leaning = min(abs(link.w), 1.0f);
    return vec4(first * link.w + apart - lean * leaning,
                second * link.w + apart + lean * (shape == shape_biased ? -0.4f : 1.0f) * leaning);
}

// The cube runs from -1 to 1: x is the axis that leaves, y the one that stays, z the one that arrives.
SHARED vec3 in_cube(vec2 from, vec2 to, Pose pose) {
    float blend = 0.5f * (pose.extruded + pose.flattened);
    vec3 share = pose.vertical > 0.5f ? vec3(from.y, mix(from.x, to.x, blend), to.y)
                                      : vec3(from.x, mix(from.y, to.y, blend), to.x);
    return share * 2.0f - 1.0f;
}

SHARED vec2 on_screen(vec3 point, Pose pose) {
    float across = point.x * pose.cosine + point.z * pose.sine;
    float depth = point.z * pose.cosine - point.x * pose.sine;
    // The cube's nearest edge stays in the plane of the screen.
    float away = 1.0f + pose.perspective * depth + abs(pose.perspective) * (pose.cosine + pose.sine);
    vec2 flat_point = pose.vertical > 0.5f ? vec2(point.y, across) : vec2(across, point.y);
    vec2 share = flat_point * (0.5f * pose.fit / max(away, 0.3f)) + 0.5f;
    return vec2(pose.frame.x + share.x * pose.frame.z, pose.frame.y + (1.0f - share.y) * pose.frame.w);
}

SHARED vec2 rolled(vec2 from, vec2 to, Pose pose) {
    return on_screen(in_cube(from, to, pose), pose);
}

// Only what a bend has across its chord bows the link; the rest slides along it.
SHARED float bow_along_staying_axis(vec2 chord, vec4 bend, Pose pose) {
    vec2 sum = vec2(bend.x + bend.z, bend.y + bend.w);
    vec2 bow = sum - chord * (dot(sum, chord) / (dot(chord, chord) + 1.0f));
    return pose.vertical > 0.5f ? bow.x : bow.y;
}

// The link with ends a0, a1 in the first plot and b0, b1 in the second. Where both plots bend it to the same side
// of the axis that stays, the cube holds the consensus of the two curves; otherwise it holds a straight line.
SHARED Curve link_curve(vec2 a0, vec2 a1, vec4 link_a, vec2 b0, vec2 b1, vec4 link_b, Pose pose) {
    vec2 size = vec2(pose.frame.z, pose.frame.w);
    vec4 bend_a = link_bend((a1 - a0) * size, link_a, pose);
    vec4 bend_b = link_bend((b1 - b0) * size, link_b, pose);
    float side_a = bow_along_staying_axis((a1 - a0) * size, bend_a, pose);
    float side_b = bow_along_staying_axis((b1 - b0) * size, bend_b, pose);
    // A ramp instead of a switch, so that no link jumps when its bend passes through zero.
    float conflict = side_a * side_b < 0.0f ? min(min(abs(side_a), abs(side_b)) / (6.0f * pose.pixel), 1.0f) : 0.0f;
    vec2 keep_a = (1.0f - conflict * pose.extruded) / size;
    vec2 keep_b = (1.0f - conflict * (1.0f - pose.flattened)) / size;
    Curve curve;
    curve.p0 = rolled(a0, b0, pose);
    curve.p1 = rolled(mix(a0, a1, 1.0f / 3.0f) + vec2(bend_a.x, bend_a.y) * keep_a,
                      mix(b0, b1, 1.0f / 3.0f) + vec2(bend_b.x, bend_b.y) * keep_b, pose);
    curve.p2 = rolled(mix(a0, a1, 2.0f / 3.0f) + vec2(bend_a.z, bend_a.w) * keep_a,
                      mix(b0, b1, 2.0f / 3.0f) + vec2(bend_b.z, bend_b.w) * keep_b, pose);
    curve.p3 = rolled(a1, b1, pose);
    return curve;
}

SHARED vec2 curve_point(Curve curve, float t) {
    float s = 1.0f - t;
    return curve.p0 * (s * s * s) + curve.p1 * (3.0f * s * s * t) + curve.p2 * (3.0f * s * t * t) +
           curve.p3 * (t * t * t);
}

// A unit vector along the curve.
SHARED vec2 curve_direction(Curve curve, float t) {
    float s = 1.0f - t;
    vec2 along = (curve.p1 - curve.p0) * (s * s) + (curve.p2 - curve.p1) * (2.0f * s * t) +
                 (curve.p3 - curve.p2) * (t * t);
    return along / (length(along) + 0.00001f);
}

// How many straight pieces keep within about half a pixel of the curve.
SHARED float curve_pieces(Curve curve) {
    float bow = max(length(curve.p0 - curve.p1 * 2.0f + curve.p2), length(curve.p1 - curve.p2 * 2.0f + curve.p3));
    return max(ceil(sqrt(1.3f * bow)), 1.0f);
}

// Corner 0 is the tip of the arrowhead, which stops `gap` short of the target.
SHARED vec2 arrow_corner(Curve curve, float corner, float gap, Pose pose) {
    float room = length(curve.p3 - curve.p2) * 3.0f + 0.001f;
    float size = min(7.0f * pose.pixel, 0.4f * room);
    vec2 along = curve_direction(curve, max(1.0f - (gap + 0.5f * size) / room, 0.5f));
    vec2 tip = curve.p3 - along * gap;
    return corner == 0.0f ? tip : tip - along * size + vec2(along.y, -along.x) * (size * 0.72f * (corner - 1.5f));
}

// Half of a node's interval along each axis of the cube, from its half-spans in the two plots' frames.
SHARED vec3 node_arms(vec2 span_from, vec2 span_to, Pose pose) {
    return in_cube(span_from, span_to, pose) + 1.0f;
}

// A node's dot gives way to its intervals as they come into sight.
SHARED float dot_share(vec3 centre, vec3 arms, Pose pose) {
    vec2 middle = on_screen(centre, pose);
    float longest = max(length(on_screen(centre + vec3(arms.x, 0.0f, 0.0f), pose) - middle),
                        max(length(on_screen(centre + vec3(0.0f, arms.y, 0.0f), pose) - middle),
                            length(on_screen(centre + vec3(0.0f, 0.0f, arms.z), pose) - middle)));
    return 1.0f - min(longest / (5.0f * pose.pixel), 1.0f);
}
