// Lines, fills, discs, text and pictures, already cut into triangles.

uniform vec2 page;

layout(location = 0) in vec2 point;
layout(location = 1) in vec3 point_edge;
layout(location = 2) in vec4 point_color;

out vec3 edge;
out vec4 color;

void main() {
    edge = point_edge;
    color = point_color;
    gl_Position = vec4(2.0 * point.x / page.x - 1.0, 1.0 - 2.0 * point.y / page.y, 0.0, 1.0);
}
