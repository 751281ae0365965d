namespace Simulator.Formats;

/// <summary>Gathers the nodes, the spans or the modes of our own network format, in the order of the file.</summary>
/// <param name="word">What a fault calls an item.</param>
/// <param name="judge">Gives an item's id, and what is wrong with the item as a whole, if anything is.</param>
internal sealed class ItemsById<T>(
    string word,
    Func<Element, T> read,
    Func<T, (string Id, string? Fault)> judge,
    Findings findings)
{
    public OrderedDictionary<string, T> All { get; } = [];

    public void Read(Element element)
    {
        var faultsBefore = findings.FaultCount;
        var item = read(element);
        var (id, fault) = judge(item);
        var isNew = All.TryAdd(id, item);
        if (!isNew)
            fault = $"another {word} has this id";

        // A field at fault gets a stand-in, which is no ground for a second fault.
        if (fault is not null && findings.FaultCount == faultsBefore)
            findings.Fault(element.Line, word, id, fault);
    }
}
