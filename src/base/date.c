/* Reading dates. */

#include "base/date.h"

#include <time.h>

#include "base/limit.h"
#include "base/text.h"

static int month_named(struct slice word)
{
    static const char *const names[] = {"jan january januar",
                                        "feb february februar",
                                        "mar march mär märz",
                                        "apr april",
                                        "may mai",
                                        "jun june juni",
                                        "jul july juli",
                                        "aug august",
                                        "sep sept september",
                                        "oct october okt oktober",
                                        "nov november",
                                        "dec december dez dezember"};
    for (size_t i = 0; i < COUNT(names); i++)
        if (slice_among_nocase(word, names[i]))
            return (int)i + 1;
    return 0;
}

static int64_t number_in(struct slice word)
{
    struct slice digits = slice_upto(word, slice_span(word, DIGITS));
    bool is_ordinal = slice_among_nocase(slice_from(word, digits.len), "st nd rd th");
    return slice_number(is_ordinal ? digits : word);
}

static bool exists(int64_t year, int64_t month, int64_t day)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 || year % 400 == 0);
    return year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 &&
           day <= lengths[month - 1] + (month == 2 && is_leap);
}

const char *date_read(struct slice text, const char **date)
{
    struct slice words[3], rest = text;
    for (size_t i = 0; i < COUNT(words); i++) {
        words[i] = slice_upto(rest, slice_span_not(rest, "-./, "));
        rest = slice_from(rest, words[i].len);
        rest = slice_from(rest, slice_span(rest, "-./, "));
    }
    int64_t day = number_in(words[0]), month = number_in(words[1]), year = number_in(words[2]);
    bool is_swapped = false;
    if (words[0].len == 4 && day > 0) {
        year = day;
        day = number_in(words[2]);
    } else if (month_named(words[0])) {
        day = month_named(words[0]);
        is_swapped = true;
    } else if (month_named(words[1])) {
        month = month_named(words[1]);
    } else if (!slice_find_char(text, '.') && day > 0 && month > 0) {
        if (day <= 12 && month <= 12 && day != month)
            return "date-unclear";
        is_swapped = month > 12;
    }
    if (rest.len || !(is_swapped ? exists(year, day, month) : exists(year, month, day)))
        return "date-unreadable";
    *date = text_format("%04d-%02d-%02d", (int)year, (int)(is_swapped ? day : month),
                        (int)(is_swapped ? month : day));
    return NULL;
}

const char *date_today(void)
{
    return text_time("%Y-%m-%d", time(NULL));
}

time_t date_of_mail(struct slice field)
{
    if (slice_find_char(slice_upto(field, 12), ','))
        slice_cut(&field, ',');
    int64_t day = slice_number(slice_word(&field));
    int month = month_named(slice_word(&field));
    int64_t year = slice_number(slice_word(&field));
    if (year >= 0 && year < 1000) /* RFC 5322, 4.3 */
        year += year < 50 ? 2000 : 1900;
    struct slice clock = slice_word(&field), zone = slice_word(&field);
    int64_t hour = slice_number(slice_cut(&clock, ':')),
            minute = slice_number(slice_cut(&clock, ':'));
    int64_t second = clock.len ? slice_number(clock) : 0;
    if (!exists(year, month, day) || hour < 0 || hour > 24 || minute < 0 || minute > 59 ||
        second < 0 || second > 60)
        return 0;
    struct tm tm = {.tm_year = (int)year - 1900,
                    .tm_mon = month - 1,
                    .tm_mday = (int)day,
                    .tm_hour = (int)hour,
                    .tm_min = (int)minute,
                    .tm_sec = (int)second};
    int64_t offset =
        zone.len == 5 && char_in(*zone.s, "+-") ? slice_number(slice_from(zone, 1)) : 0;
    offset = offset < 0 ? 0 : offset / 100 * HOUR + offset % 100 * 60;
    return timegm(&tm) + (slice_first(zone) == '-' ? offset : -offset);
}
