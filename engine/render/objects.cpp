#include "engine/render/objects.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <algorithm>

#include "analysis/graph/error.hpp"

namespace tessera {

std::string_view shader_source(std::string_view name);  // Made by the build.

namespace {

void attach_shader(GLuint program, GLenum kind, std::initializer_list<const char*> files, const char* variant) {
    std::string source = fmt::format("#version 330 core\n#define SHARED\n#define {}\n", variant);
    for (const char* file : files) source += shader_source(file);
    const GLuint shader = glCreateShader(kind);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    char log[2000] = "";
    glGetShaderInfoLog(shader, sizeof log, nullptr, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    if (!compiled)
        throw std::runtime_error(fmt::format("the shader {} does not compile: {}", *std::rbegin(files), log));
}

}  // namespace

Program::Program(std::initializer_list<const char*> vertex_files, const char* fragment_file, const char* variant) {
    id_ = glCreateProgram();
    attach_shader(id_, GL_VERTEX_SHADER, vertex_files, variant);
    attach_shader(id_, GL_FRAGMENT_SHADER, {fragment_file}, variant);
    glLinkProgram(id_);
    GLint linked = 0;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    char log[2000] = "";
    glGetProgramInfoLog(id_, sizeof log, nullptr, log);
    if (!linked) throw std::runtime_error(fmt::format("the shader {} does not link: {}", fragment_file, log));
}

Program::~Program() {
    glDeleteProgram(id_);
}

void Program::use() const {
    glUseProgram(id_);
}

int Program::location(const std::string& name) {
    const auto [entry, is_new] = locations_.try_emplace(name, 0);
    if (is_new) entry->second = glGetUniformLocation(id_, name.c_str());
    return entry->second;
}

void Program::set(const std::string& name, int value) {
    glUniform1i(location(name), value);
}

void Program::set(const std::string& name, float value) {
    glUniform1f(location(name), value);
}

void Program::set(const std::string& name, Vec2 value) {
    glUniform2f(location(name), value.x, value.y);
}

void Program::set(const std::string& name, Vec4 value) {
    glUniform4f(location(name), value.x, value.y, value.z, value.w);
}

Texture::Texture() {
    glGenTextures(1, &id_);
    glBindTexture(GL_TEXTURE_2D, id_);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

Texture::~Texture() {
    glDeleteTextures(1, &id_);
}

void Texture::resize(int width, int height, const Color* pixels) const {
    glBindTexture(GL_TEXTURE_2D, id_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void Texture::write(int left, int top, const Image& image) const {
    glBindTexture(GL_TEXTURE_2D, id_);
    glTexSubImage2D(GL_TEXTURE_2D, 0, left, top, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE,
                    image.pixels.data());
}

void Texture::smooth() const {
    glBindTexture(GL_TEXTURE_2D, id_);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(GL_TEXTURE_2D, filter, GL_LINEAR);
    for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
}

ShaderArray::ShaderArray() {
    glGenTextures(1, &id_);
    glGenBuffers(1, &buffer_);
}

ShaderArray::~ShaderArray() {
    glDeleteTextures(1, &id_);
    glDeleteBuffers(1, &buffer_);
}

void ShaderArray::fill(Element element, std::span<const std::byte> bytes) const {
    constexpr GLenum formats[] = {GL_RG32F, GL_RGBA32F, GL_RG32UI, GL_RGBA32UI};
    constexpr std::byte nothing[16]{};  // Drivers dislike empty buffers.
    if (bytes.empty()) bytes = nothing;
    glBindBuffer(GL_TEXTURE_BUFFER, buffer_);
    glBufferData(GL_TEXTURE_BUFFER, std::ssize(bytes), bytes.data(), GL_STATIC_DRAW);
    glBindTexture(GL_TEXTURE_BUFFER, id_);
    glTexBuffer(GL_TEXTURE_BUFFER, formats[static_cast<int>(element)], buffer_);
}

void ShaderArray::bind(Program& program, const std::string& name, int unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_BUFFER, id_);
    glActiveTexture(GL_TEXTURE0);
    program.set(name, unit);
}

void Surface::begin() const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, GLsizei(size.x), GLsizei(size.y));
    glDisable(GL_SCISSOR_TEST);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

void Surface::clear(Color color, const std::optional<Rect>& part) const {
    begin();
    clip(part);
    glClearColor(color.r / 255.F, color.g / 255.F, color.b / 255.F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void Surface::clip(const std::optional<Rect>& rect) const {
    if (!rect) return glDisable(GL_SCISSOR_TEST);
    const Rect cut = Rect{glm::round(rect->low), glm::round(rect->high)}.within({Vec2(0), size});
    glEnable(GL_SCISSOR_TEST);
    glScissor(GLint(cut.low.x), GLint(size.y - cut.high.y), GLsizei(cut.size().x), GLsizei(cut.size().y));
}

Image Surface::read() const {
    Image image(static_cast<int>(size.x), static_cast<int>(size.y));
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glReadPixels(0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
    for (int y = 0; y < image.height / 2; ++y) {
        std::swap_ranges(&image.at(0, y), &image.at(0, y) + image.width, &image.at(0, image.height - 1 - y));
    }
    return image;
}

void Surface::copy_to(const Surface& other, Vec2 at, const std::optional<Rect>& bounds) const {
    other.begin();
    other.clip(bounds);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    const glm::ivec2 extent(size);
    const glm::ivec2 corner(at.x, other.size.y - at.y - size.y);
    glBlitFramebuffer(0, 0, extent.x, extent.y, corner.x, corner.y, corner.x + extent.x, corner.y + extent.y,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

Canvas::Canvas() {
    glGenFramebuffers(1, &id_);
    surface_.framebuffer = id_;
}

Canvas::~Canvas() {
    glDeleteFramebuffers(1, &id_);
}

const Surface& Canvas::resize(Vec2 size) {
    size = glm::max(glm::floor(size), 1.F);
    if (size == surface_.size) return surface_;
    GLint limit = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
    if (std::max(size.x, size.y) > static_cast<float>(limit)) {
        throw InputError(
            fmt::format("this graphics driver draws at most {} pixels a side; SVG and PDF have no limit", limit));
    }
    texture_.resize(static_cast<int>(size.x), static_cast<int>(size.y));
    glBindFramebuffer(GL_FRAMEBUFFER, id_);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.id(), 0);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) throw std::bad_alloc();
    surface_.size = size;
    return surface_;
}

}  // namespace tessera
