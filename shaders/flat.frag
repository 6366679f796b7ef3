uniform sampler2D picture;

in vec3 edge;  // With TEXTURED, the texel. Otherwise the offset from the shape's spine, and where its ink ends.
in vec4 color;
out vec4 result;

void main() {
#ifdef TEXTURED
    result = color * texelFetch(picture, ivec2(edge.xy), 0);
#else
    result = vec4(color.rgb, color.a * clamp(edge.z - length(edge.xy), 0.0, 1.0));
#endif
}
