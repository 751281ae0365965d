using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// Asks how much would fit between two nodes. Its fields have the names that <c>GET /availability</c> takes.
/// </summary>
internal sealed class AvailabilityForm(EngineState state) : Form(
    "Availability",
    "Show the room",
    [
        .. DemandForms.EndFields(state.Network),
        new("from", "From", FieldKind.Time, "now") { IsRequired = true },
        new("to", "To", FieldKind.Time, "+7d") { IsRequired = true },
        DemandForms.ProtectionField(state.Options.Protection),
        new("duplex", "Duplex: both ways", FieldKind.Flag),
    ])
{
    /// <exception cref="FieldException">A field cannot be read.</exception>
    public AvailabilityQuery Query(Instant now)
    {
        return new AvailabilityQuery(Text("source"), Text("destination"))
        {
            From = Instant.Parse(Text("from")),
            To = Instant.Parse(Text("to")),
            Protection = Names.Parse<Protection>(Text("protection")),
            Duplex = !this["duplex"].IsEmpty,
        };

        string Text(string name) => (string)this[name].Value(now)!;
    }

    /// <summary>Fills in a booking for one stretch of the answer.</summary>
    public void Prefill(Form booking, StretchOfRoom stretch)
    {
        foreach (var field in Fields.Where(each => each.Kind != FieldKind.Time))
            booking[field.Name].StartWith(field.Text);
        booking["setUp"].StartWith(TypedTime.Spell(stretch.From));
        booking["tearDown"].StartWith(TypedTime.Spell(stretch.To));
    }
}
