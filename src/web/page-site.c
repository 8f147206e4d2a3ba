/* The site's page. It opens no list, so that a broken or busy one does not stop it. */

#include "web/page-site.h"

#include <stdint.h>
#include <unistd.h>

#include "base/charset.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/text.h"
#include "catalogue/browse.h"
#include "http/view.h"
#include "list/list.h"
#include "list/parameter.h"
#include "list/site.h"
#include "list/value.h"

enum { PAGE = 200, LONGEST = 2000 };

static struct slice peek(const char *dir, const char *parameter)
{
    const char *path = text_format("%s/config/%s", dir, parameter);
    struct stat st;
    if (stat(path, &st) || !S_ISREG(st.st_mode) || access(path, R_OK))
        return SLICE("");
    struct slice text = charset_decode_file(file_read_start(path, LONGEST));
    return slice_trim(slice_cut(&text, '\n'));
}

bool site_page_offers(const char *dir)
{
    struct slice url = peek(dir, "web.url");
    return url.len &&
           !value_check(&(struct list){.dir = dir}, parameter_find(SLICE("web.url")), &url).phrase;
}

static void add_list(struct visit *visit, const char *dir)
{
    struct slice name = peek(dir, "list.name"), address = peek(dir, "list.address");
    struct view item = {0};
    view_put(&item, "url", slice_trim_end(peek(dir, "web.url"), "/"));
    view_put(&item, "name", name.len ? name : address);
    view_put(&item, "address", address);
    view_put(&item, "description", peek(dir, "local.description"));
    view_add(&visit->view, "lists", &item);
}

void site_page_show(struct visit *visit)
{
    struct window window = visit_window(visit, PAGE);
    const char **dir = site_lists(visit->site);
    int64_t count = 0, end = window.skip + window.most;
    for (size_t mark = pool_mark(); *dir && count <= end; dir++, pool_release(mark))
        if (site_page_offers(*dir) && ++count > window.skip && count <= end)
            add_list(visit, *dir);
    view_flag(&visit->view, "is-for-robots", true);
    visit_add_pager(visit, window, count > end);
    visit_show(visit, "site");
}
