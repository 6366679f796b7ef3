uniform sampler2D picture;

in vec3 edge;  // The place in the picture. Otherwise the offset from the shape's spine, and where its ink ends.
in vec4 color;
out vec4 result;

void main() {
#if defined(TEXTURED)
    result = color * texelFetch(picture, ivec2(edge.xy), 0);
#elif defined(ENLARGED)
    result = textureLod(picture, edge.xy, 0.0);
#elif defined(BARE)
    result = color;
#else
    result = vec4(color.rgb, color.a * clamp(edge.z - length(edge.xy), 0.0, 1.0));
#endif
}
