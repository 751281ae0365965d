namespace Simulator.Formats;

internal readonly partial record struct WrittenTime
{
    /// <summary>
    /// The shape of nearly every time in a large file, read without a pattern: a date in digits with a full year,
    /// then hours and minutes, then perhaps seconds, milliseconds and Z. <see cref="ParseSpelt"/> is its plain twin,
    /// and takes whatever this does not.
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

        // A part that is missing is -1, which sets the sign of the whole.
        var isWhole = (first | second | third | hour | minute | seconds | milli) >= 0;
        if (!isWhole || text is not ("" or "Z") || hour > 23 || minute > 59 || seconds > 59)
            return null;

        var clock = new TimeSpan(0, hour, minute, seconds, milli);
        TimeSpan? offset = text.IsEmpty ? null : TimeSpan.Zero;
        if (isYearFirst)
            return new WrittenTime(Year: first, Month: second, Day: third, clock, offset);
        if (mark == '.')
            return new WrittenTime(Year: third, Month: second, Day: first, clock, offset);
        return new WrittenTime(Year: third, Month: first, Day: second, clock, offset, IsOrderOpen: true);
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
        var value = 0;
        var count = 0;
        while (count < most && count < text.Length && char.IsAsciiDigit(text[count]))
        {
            value = 10 * value + text[count] - '0';
            count++;
        }
        text = text[count..];
        return count >= fewest ? value : -1;
    }
}
