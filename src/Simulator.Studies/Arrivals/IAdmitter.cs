namespace Simulator.Studies;

/// <summary>A network that answers requests in the order in which they are made.</summary>
internal interface IAdmitter
{
    bool Admit(in Arrival request);
}
