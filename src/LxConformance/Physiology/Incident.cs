namespace LxConformance.Physiology;

internal enum Incident
{
    Blink,
    JawClench,
    ElectrodePop,
    Movement,
    EctopicBeat,
    MissedBeat,
}
