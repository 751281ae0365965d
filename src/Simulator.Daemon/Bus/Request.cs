using System.Text.Json;
using System.Text.Json.Nodes;
using MassTransit;
using RabbitMQ.Client;

namespace Simulator.Daemon;

/// <summary>A message from the queue of commands: what it asks, and how its sender wants to be answered.</summary>
internal sealed record Request(Command Command, Envelope? Envelope, string? ReplyTo, string? CorrelationId)
{
    /// <summary>MassTransit indents its JSON, so a command of 1 MiB may come in an envelope of several.</summary>
    private const int LargestEnvelope = 8 * Limits.CommandBytes;

    private static readonly string AnswerUrn = MessageUrn.ForTypeString<CommandAnswer>();

    public bool WantsAnswer => ReplyTo is not null || Envelope is { WantsAnswer: true };

    /// <summary>Never throws.</summary>
    public static Request Read(ReadOnlyMemory<byte> body, IReadOnlyBasicProperties properties)
    {
        var envelope = body.Length <= LargestEnvelope ? Envelope.Read(body.Span) : null;
        var command = envelope is null ? CommandJson.Read(body) : EnvelopedCommand.Read(envelope);
        var replyTo = string.IsNullOrEmpty(properties.ReplyTo) ? null : properties.ReplyTo;
        return new Request(command, envelope, replyTo, properties.CorrelationId);
    }

    /// <summary>One for each address that the sender gave.</summary>
    public IReadOnlyList<Reply> RepliesWith(Answer answer)
    {
        var replies = new List<Reply>();
        if (Envelope is { WantsAnswer: true })
            replies.Add(InEnvelope(Envelope, answer));

        // MassTransit's direct reply-to names one address in both places.
        if (ReplyTo is not null && !replies.Any(reply => reply.Message.RoutingKey == ReplyTo))
        {
            var body = JsonSerializer.SerializeToUtf8Bytes(WithEvents([], answer), MessageJson.Options);
            replies.Add(new Reply(Exchange: "", new Outgoing(body, ReplyTo) { CorrelationId = CorrelationId }));
        }
        return replies;
    }

    /// <summary>Adds the fields of a <see cref="CommandAnswer"/>.</summary>
    private static JsonObject WithEvents(JsonObject message, Answer answer)
    {
        message["events"] = new JsonArray([.. answer.Events.Select(json => JsonNode.Parse(json))]);
        if (answer.Repeats > 0)
            message["repeated"] = true;
        return message;
    }

    /// <summary>The main event of an answer is the first of those that are least remote from the command.</summary>
    private static int Remoteness(Contracts.Event @event) => @event switch
    {
        SpanDown or SpanUp => 1,
        DemandRerouted or DemandInterrupted or DemandRestored or DemandUnprotected or DemandProtected => 2,
        CircuitUp or CircuitDown or BandEvent or CostMeasured or PeriodMeasured => 2,
        _ => 0,
    };

    private static string Describe(Contracts.Event? main) => main switch
    {
        CommandRefused refused => $"The command was refused: {refused.Message}",
        DemandRejected rejected => $"The demand was rejected: {rejected.Message}",
        null => $"The command is stored, and has caused no event. Only a {nameof(CommandAnswer)} can say so.",
        _ => $"The command was carried out, and its answer is a {main.GetType().Name}, "
            + "which the request does not accept.",
    };

    private Reply InEnvelope(Envelope envelope, Answer answer)
    {
        var main = answer.Events.Select(json => EventJson.Read(json)).MinBy(Remoteness);
        string[] urns = main is null ? [AnswerUrn] : [MessageUrn.ForTypeString(main.GetType()), AnswerUrn];

        // A request client passes over any other answer, and would wait until its time was up.
        if (!envelope.Accepts(urns))
        {
            const string Repeated = "The messageId was seen before, and this is the first time's answer. ";
            var preface = answer.Repeats > 0 ? Repeated : "";
            return envelope.Fault(preface + Describe(main), ReplyTo);
        }

        var message = main is null ? [] : JsonNode.Parse(EventJson.Write(main))!.AsObject();
        return envelope.Answer(WithEvents(message, answer), urns, ReplyTo, isRepeat: answer.Repeats > 0);
    }
}
