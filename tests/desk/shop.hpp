// A desk in a scratch folder, asked without a socket and solved without a child process.
#pragma once

#include <boost/test/unit_test.hpp>

#include "desk/store/schema.hpp"
#include "desk/web/router.hpp"
#include "solver/model.hpp"

namespace cutbridge::desk {

inline std::ostream& operator<<(std::ostream& out, Status status) {
    return out << static_cast<int>(status);
}

struct ScratchFolder {
    ScratchFolder();
    ~ScratchFolder();
    std::string path;
};

/// It has three sheets of ply, a product 1 that takes half a sheet, and Ann signed in.
struct Shop {
    explicit Shop(WebSettings settings = {});

    Response call(const std::string& method, const std::string& path, const std::string& json = "");
    Response call_as(const std::string& token, const std::string& method, const std::string& path,
                     const std::string& json = "");
    /// The answer's document. The test ends here if the call is refused.
    Value api(const std::string& method, const std::string& path, const std::string& json = "");
    /// The message of a refusal, which must have this status.
    std::string refused(Status status, const std::string& method, const std::string& path,
                        const std::string& json = "");

    /// As a browser would ask, with the token that a page gave it if there is a form.
    Request browsing(const std::string& cookie, const std::string& path, std::optional<Texts> form = {});
    Response open(const std::string& path) { return answer(desk, browsing(ann_cookie, path)); }
    Response submit(const std::string& path, Texts form) {
        return answer(desk, browsing(ann_cookie, path, std::move(form)));
    }

    /// Returns the token of the link.
    std::string order(int quantity, const std::string& customer = "Bo");
    /// Queues a plan, solves it, and returns its path in the API.
    std::string planned(const std::string& request);
    void solve(Id id, const Model& model = {});
    /// As "name:count" for each item.
    std::string inventory();

    ScratchFolder folder;
    Database database{folder.path + "/desk.db", migrations()};
    Desk desk;
    std::string ann;
    std::string ann_cookie;
};

inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// The value of a hidden field of the page's form.
std::string hidden_field(const Response& page, const std::string& name);
std::string header_of(const Response& response, const std::string& name);

}  // namespace cutbridge::desk
