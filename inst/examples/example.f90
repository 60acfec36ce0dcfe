program example
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  implicit none

  interface
    integer(c_int) function thermalfuncs_j(statistics, derivative, ysq, result) bind(c)
      import :: c_double, c_int
      integer(c_int), value :: statistics, derivative
      real(c_double), value :: ysq
      real(c_double), intent(out) :: result
    end function thermalfuncs_j
  end interface

  integer(c_int), parameter :: fermion = 1
  real(c_double) :: j

  if (thermalfuncs_j(fermion, 0_c_int, 4.0_c_double, j) /= 0) error stop "thermalfuncs_j failed"
  print "(a, f15.13)", "J_F(4): ", j
end program example
