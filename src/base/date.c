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
    if (is_swapped) {
        int64_t first = day;
        day = month;
        month = first;
    }
    if (rest.len || !exists(year, month, day))
        return "date-unreadable";
    *date = text_format("%04d-%02d-%02d", (int)year, (int)month, (int)day);
    return NULL;
}

const char *date_today(void)
{
    return text_time("%Y-%m-%d", time(NULL));
}

static int64_t seconds_in(struct slice clock)
{
    int64_t hour = slice_number(slice_cut(&clock, ':'));
    int64_t minute = slice_number(slice_cut(&clock, ':'));
    int64_t second = clock.len ? slice_number(clock) : 0;
    if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60)
        return -1;
    return hour * HOUR + minute * 60 + second;
}

/* Old mail has the parts in many orders, but the day always comes before the year. */
time_t date_of_mail(struct slice field)
{
    int64_t day = -1, month = 0, year = -1, seconds = -1, offset = 0;
    for (field = slice_cut(&field, '('); field.len;) {
        struct slice word = slice_word(&field);
        if (slice_find_char(word, ','))
            word = slice_last(word) == ',' ? slice_cut(&word, ',') : slice_from(word, 4);
        int64_t zone = word.len == 5 ? slice_number(slice_from(word, 1)) : -1;
        if (month_named(word))
            month = month_named(word);
        else if (slice_find_char(word, ':'))
            seconds = seconds_in(word);
        else if (zone >= 0 && char_in(*word.s, "+-"))
            offset = (zone / 100 * HOUR + zone % 100 * 60) * (*word.s == '-' ? -1 : 1);
        else if (day < 0)
            day = slice_number(word);
        else if (year < 0)
            year = slice_number(word);
    }
    if (year >= 0 && year < 1000) /* RFC 5322, 4.3 */
        year += year < 50 ? 2000 : 1900;
    if (!exists(year, month, day) || seconds < 0)
        return 0;
    struct tm tm = {.tm_year = (int)year - 1900, .tm_mon = (int)month - 1, .tm_mday = (int)day};
    return timegm(&tm) + seconds - offset;
}
