in vec4 color;
in vec3 edge;
out vec4 result;

void main() {
    result = vec4(color.rgb, color.a * min(edge.z - abs(edge.x), 1.0));
}
