#include "engine/render/timing.hpp"

#include <glad/gl.h>

#include <chrono>

#include "engine/render/objects.hpp"

namespace tessera {

void finish_drawing() {
    glFinish();
}

std::string gl_renderer() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

double bare_lines_seconds(const Stage& stage) {
    std::vector<Vec2> ends;
    for (LinkIndex link = 0; link < stage.to->links.size(); ++link) {
        const motion::Curve curve = stage.curve(link);
        ends.insert(ends.end(), {curve.p0, curve.p3});
    }
    Canvas canvas;
    const Surface& surface = canvas.resize(stage.to->page.size);
    surface.clear(rgb(0xFFFFFF));
    glDisable(GL_BLEND);
    Program program({"flat.vert"}, "flat.frag", "BARE");
    program.use();
    program.set("page", surface.size);
    GLuint array = 0;
    GLuint buffer = 0;
    glGenVertexArrays(1, &array);
    glGenBuffers(1, &buffer);
    glBindVertexArray(array);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(ends.size() * sizeof(Vec2)), ends.data(), GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);

    const auto draw = [](std::size_t count) {
        const auto start = std::chrono::steady_clock::now();
        glDrawArrays(GL_LINES, 0, static_cast<GLsizei>(count));
        glFinish();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    draw(std::min<std::size_t>(ends.size(), 20000));  // The driver compiles its shaders now.
    const double seconds = draw(ends.size());
    glDeleteBuffers(1, &buffer);
    glDeleteVertexArrays(1, &array);
    return seconds;
}

}  // namespace tessera
