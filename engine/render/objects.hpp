#pragma once

#include <map>
#include <span>

#include "engine/plot/drawing.hpp"

namespace tessera {

// GL objects that free themselves. All need their context to be current.

class GlObject {
public:
    GlObject() = default;
    GlObject(const GlObject&) = delete;
    GlObject& operator=(const GlObject&) = delete;
    unsigned id() const { return id_; }

protected:
    ~GlObject() = default;
    unsigned id_ = 0;
};

class Program : public GlObject {
public:
    /// From files in shaders/. The vertex shader's are joined in order; `variant` is defined as a macro in both.
    Program(std::initializer_list<const char*> vertex_files, const char* fragment_file, const char* variant);
    ~Program();

    void use() const;
    void set(const std::string& name, int value);
    void set(const std::string& name, float value);
    void set(const std::string& name, Vec2 value);
    void set(const std::string& name, Vec4 value);

private:
    int location(const std::string& name);
    std::map<std::string, int> locations_;
};

class Texture : public GlObject {
public:
    Texture();
    ~Texture();
    /// Without `pixels` its content is undefined.
    void resize(int width, int height, const Color* pixels = nullptr) const;
    void write(int left, int top, const Image& image) const;
    /// From now on it is interpolated between its pixels.
    void smooth() const;
};

/// An array that shaders index freely.
class ShaderArray : public GlObject {
public:
    enum class Element { TwoFloats, FourFloats, TwoIntegers, FourIntegers };
    ShaderArray();
    ~ShaderArray();
    void fill(Element element, std::span<const std::byte> bytes) const;
    void bind(Program& program, const std::string& name, int unit) const;

private:
    unsigned buffer_ = 0;
};

/// Where drawing goes: a framebuffer, and its size in pixels.
struct Surface {
    unsigned framebuffer = 0;
    Vec2 size{0};

    /// Binds it, and sets up blending as every shader here expects.
    void begin() const;
    void clear(Color color, const std::optional<Rect>& part = std::nullopt) const;
    void clip(const std::optional<Rect>& rect) const;
    Image read() const;
    /// Copies all of it to `other`, with its top left at `at`, and nothing outside `bounds`.
    void copy_to(const Surface& other, Vec2 at, const std::optional<Rect>& bounds = std::nullopt) const;
};

/// A surface that is not on the screen.
class Canvas : public GlObject {
public:
    Canvas();
    ~Canvas();
    /// Throws InputError past the driver's limit.
    const Surface& resize(Vec2 size);
    const Surface& surface() const { return surface_; }

private:
    Texture texture_;
    Surface surface_;
};

}  // namespace tessera
