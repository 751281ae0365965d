namespace Simulator.Formats;

internal readonly partial record struct WrittenTime
{
    /// <summary>
    /// The shape of nearly every time in a large file, read without a pattern: a date in digits with a full year, then hours and minutes,
    /// then perhaps seconds, milliseconds and Z. <see cref="ParseSpelt"/> is its plain twin, and takes whatever this does not.
    /// </summary>
    private static WrittenTime? ParseDigits(ReadOnlySpan<char> text)
    {
        var isYearFirst = text.IndexOfAnyExceptInRange('0', '9') == 4;
        var first = isYearFirst ? Take(ref text, 4, 4) : Take(ref text, 1, 2);
        if (text is not [('-' or '/' or '.') and var mark, ..])
            return null;
        var second = TakeAfter(mark, ref text, 1, 2);
        var third = isYearFirst ? TakeAfter(mark, ref text, 1, 2) : TakeAfter(mark, ref text, 4, 4);
        var hour = TakeAfter(text is ['T', ..] ? 'T' : ' ', ref text, 1, 2);
        var minute = TakeAfter(':', ref text, 2, 2);
        var hasSeconds = text is [':', ..];
        var seconds = hasSeconds ? TakeAfter(':', ref text, 2, 2) : 0;
        var milli = hasSeconds && text is ['.', ..] ? TakeAfter('.', ref text, 3, 3) : 0;
        if (text is not ("" or "Z") || (first | second | third | hour | minute | seconds | milli) < 0 || hour > 23 || minute > 59
            || seconds > 59)
        {
            return null;
        }

        var (clock, offset) = (new TimeSpan(0, hour, minute, seconds, milli), text.IsEmpty ? (TimeSpan?)null : TimeSpan.Zero);
        return isYearFirst ? new WrittenTime(first, second, third, clock, offset)
            : mark == '.' ? new WrittenTime(third, second, first, clock, offset)
            : new WrittenTime(third, first, second, clock, offset, IsOrderOpen: true);
    }

    private static int TakeAfter(char mark, ref ReadOnlySpan<char> text, int fewest, int most)
    {
        if (text.IsEmpty || text[0] != mark)
            return -1;
        text = text[1..];
        return Take(ref text, fewest, most);
    }

    /// <summary>The number with which the text starts, or -1 if it has too few digits.</summary>
    private static int Take(ref ReadOnlySpan<char> text, int fewest, int most)
    {
        int value = 0, count = 0;
        for (; count < most && count < text.Length && char.IsAsciiDigit(text[count]); count++)
            value = 10 * value + text[count] - '0';
        text = text[count..];
        return count >= fewest ? value : -1;
    }
}
