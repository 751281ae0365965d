namespace Simulator.Daemon;

/// <summary>Something that keeps events or commands waiting, or that an operator must know of.</summary>
/// <param name="Name">Short and fixed, such as <c>store-unavailable</c>. Alerts are written against it.</param>
/// <param name="Message">Null where it is shown to a caller who may not see it.</param>
internal sealed record Trouble(string Name, string? Message);

/// <summary>
/// What is wrong with a daemon now. Each trouble shows in the log, in <c>/health/ready</c> and in <c>/metrics</c>.
/// Any thread may use it.
/// </summary>
internal sealed class Troubles(ILogger log, TimeProvider? time = null)
{
    /// <summary>Long enough for an alert to fire, and for whoever it calls to look.</summary>
    private static readonly TimeSpan LifeOfNote = TimeSpan.FromHours(1);

    private readonly TimeProvider time = time ?? TimeProvider.System;
    private readonly Lock gate = new();

    /// <summary>One that is over keeps its name, with no sentence, so that its gauge falls to 0.</summary>
    private readonly SortedDictionary<string, string?> sentences = new(StringComparer.Ordinal);

    /// <summary>When each trouble that ends by itself was noted, as a timestamp.</summary>
    private readonly Dictionary<string, long> notedAt = [];

    /// <summary>Those that stand now, by name.</summary>
    public IReadOnlyList<Trouble> Current => [.. EverRaised.Where(trouble => trouble.Message is not null)];

    /// <summary>Those that are over have no message.</summary>
    public IReadOnlyList<Trouble> EverRaised
    {
        get
        {
            lock (gate)
            {
                DropOldNotes();
                return [.. sentences.Select(each => new Trouble(each.Key, each.Value))];
            }
        }
    }

    /// <summary>Is logged once, however often it is raised, until its sentence changes or it is over.</summary>
    public void Raise(string name, string sentence)
    {
        lock (gate)
        {
            if (sentences.GetValueOrDefault(name) == sentence)
                return;
            sentences[name] = sentence;
            log.Warning("{Sentence:l} [{Trouble:l}]", sentence, name);
        }
    }

    /// <summary>For something that has happened and has no end. It stands for an hour.</summary>
    public void Note(string name, string sentence)
    {
        lock (gate)
        {
            notedAt[name] = time.GetTimestamp();
            Raise(name, sentence);
        }
    }

    /// <summary>Does nothing if that trouble does not stand.</summary>
    public void Clear(string name)
    {
        lock (gate)
        {
            if (sentences.GetValueOrDefault(name) is null)
                return;
            sentences[name] = null;
            log.Information("The trouble {Trouble:l} is over", name);
        }
    }

    /// <summary>For a daemon that has stopped serving: it no longer knows of them, so none is logged as over.</summary>
    public void DropAllButNotes()
    {
        lock (gate)
        {
            foreach (var name in sentences.Keys.Except(notedAt.Keys).ToList())
                sentences[name] = null;
        }
    }

    private void DropOldNotes()
    {
        foreach (var (name, _) in notedAt.Where(note => time.GetElapsedTime(note.Value) >= LifeOfNote).ToList())
        {
            notedAt.Remove(name);
            sentences[name] = null;
        }
    }
}
