using System.Text.RegularExpressions;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// A field for each flag of <c>feed</c> that a reader of files may ask for. Each has its flag's name.
/// </summary>
internal sealed partial class UploadFields
{
    private readonly Field idPrefix =
        new("id-prefix", "Prefix for its ids", FieldKind.Text) { Help = "Books rows anew that were sent before" };

    private readonly Field shift =
        new("shift", "Move its times to start at", FieldKind.Time) { Help = "Empty leaves them as they are" };

    private readonly Field timeZone = Extra("time-zone", "Time zone", "Such as Europe/Paris. Empty for UTC");
    private readonly Field dateOrder = Choice<DateOrder>("date-order", "Order of dates", "How to read 03/04/2030");
    private readonly Field decimalMark = Choice<DecimalMark>("decimal", "Decimal mark", "How to read 1,234");
    private readonly Field encoding = Extra("encoding", "Encoding", "Such as windows-1250");
    private readonly Field sheet = Extra("sheet", "Sheet", "Of a workbook that has several");
    private readonly Field tags = Extra("tags", "Columns to keep as tags", TermFields.ListHelp, FieldKind.List);
    private readonly Field scale = Extra("scale", "Factor on rates", "Empty for 1");
    private readonly Field lightpathGbps = Extra("lightpath-gbps", "Gbit/s in a lightpath", "Empty for 100");
    private readonly Field step = Extra("step", "Step of a trace", "Its highest sample holds so long, such as 1h");

    public Field File { get; } =
        new("file", "Demands, a trace or commands", FieldKind.File) { Help = "CSV, Excel or JSON Lines, up to 32 MiB" };

    public Field[] All =>
        [File, idPrefix, shift, timeZone, dateOrder, decimalMark, encoding, sheet, tags, scale, lightpathGbps, step];

    /// <exception cref="FieldException">A field cannot be read.</exception>
    public ReadOptions ReadOptions() => new()
    {
        TimeZone = Read(timeZone, ReadSyntax.TimeZone),
        DateOrder = Read(dateOrder, ValueSyntax.Choice<DateOrder>()),
        DecimalMark = Read(decimalMark, ValueSyntax.Choice<DecimalMark>()),
        Encoding = Read(encoding, ReadSyntax.Encoding),
        Sheet = sheet.IsEmpty ? null : sheet.Text.Trim(),
        TagColumns = [.. tags.Ids.Distinct()],
        Scale = Read(scale, ReadSyntax.Scale) ?? 1,
        StatedLightpathGbps = Read(lightpathGbps, ValueSyntax.Positive("GBPS")),
        Step = Read(step, ValueSyntax.Duration(mayBeZero: false)),

        // Only a traffic matrix asks for this. It has no times, so it will be refused whatever its unit.
        Readings = [ReadAs.Gbps],
    };

    /// <inheritdoc cref="ReadOptions"/>
    public FeedOptions FeedOptions(Instant now) => new()
    {
        IdPrefix = idPrefix.Text.Trim(),
        ShiftTo = (string?)shift.Value(now) is { } start ? Instant.Parse(start) : null,
    };

    /// <summary>The field of the first flag in a reader's message.</summary>
    public Field? NamedIn(string message) => Flag().Matches(message).Select(FieldOf).OfType<Field>().FirstOrDefault();

    /// <summary>A reader's message, with each flag called by its field's label.</summary>
    public string Reworded(string message) =>
        Flag().Replace(message, flag => FieldOf(flag) is { } field ? $"“{field.Label}”" : flag.Value);

    private static Field Extra(string flag, string label, string help, FieldKind kind = FieldKind.Text) =>
        new(flag, label, kind) { IsExtra = true, Help = help };

    private static Field Choice<T>(string flag, string label, string help) where T : struct, Enum =>
        new(flag, label, FieldKind.Choice)
        {
            IsExtra = true,
            Help = help,
            Options = ["", .. Enum.GetValues<T>().Select(Names.Name)],
            NameOfOption = option => option == "" ? "as the file shows" : option,
        };

    private static T? Read<T>(Field field, ValueSyntax<T> syntax)
    {
        if (field.IsEmpty)
            return default;
        return syntax.Parse(field.Text.Trim()) ?? throw new FieldException(field, $"This must be {syntax.Wanted}.");
    }

    /// <summary>
    /// A flag with its placeholder, or with both its choices, as in "--decimal point or --decimal comma".
    /// </summary>
    [GeneratedRegex(@"(?<= )--(?<name>[a-z]+(-[a-z]+)*)( [a-z-]+ or --\k<name> [a-z-]+| NAME,…)?")]
    private static partial Regex Flag();

    private Field? FieldOf(Match flag) => Array.Find(All, field => field.Name == flag.Groups["name"].Value);
}
